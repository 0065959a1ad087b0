// Reads what each frame's report drew. Places are measured on the SVG, and turned back into
// numbers by the axis's own printed ticks, so nothing here rests on the data that the page holds.
addEventListener('load', () => {
  const middle = box => [box.left + box.width / 2, box.top + box.height / 2];

  /** Returns the value at a pixel along one axis, from the numbers that stand in a line there. */
  function ruler(svg, axis, logarithmic) {
    const lines = new Map();
    for (const text of svg.querySelectorAll('text')) {
      const box = text.getBoundingClientRect();
      const key = Math.round(axis === 0 ? box.top : box.right);
      if (text.textContent !== '' && Number.isFinite(Number(text.textContent))) {
        lines.set(key, [...(lines.get(key) || []), [middle(box)[axis], Number(text.textContent)]]);
      }
    }
    const ticks = [...lines.values()].sort((a, b) => b.length - a.length)[0] || [[0, NaN]];
    const [[p, a], [q, b]] = [ticks[0], ticks[ticks.length - 1]];
    return at => (logarithmic ? a * (b / a) ** ((at - p) / (q - p)) : a + ((b - a) * (at - p)) / (q - p));
  }

  function inspect(figure, view) {
    const svg = figure.querySelector('svg');
    const texts = Array.from(svg.querySelectorAll('text'), text => text.textContent);
    const x = ruler(svg, 0, texts.some(text => text.endsWith('log scale')));
    const y = ruler(svg, 1, false);
    const shapes = Array.from(svg.querySelectorAll('path, polygon, circle'), shape => {
      const box = shape.getBoundingClientRect();
      return {
        fill: shape.getAttribute('fill'),
        stroke: shape.getAttribute('stroke'),
        height: Math.round(box.height),
        left: x(box.left), right: x(box.right), bottom: y(box.bottom), top: y(box.top),
      };
    });
    const box = figure.querySelector('.plot');
    const chart = view.echarts.getInstanceByDom(box);
    const series = chart.getOption().series;
    const seriesIndex = series.length - 1;
    chart.dispatchAction({type: 'showTip', seriesIndex, dataIndex: series[seriesIndex].data.length - 1});
    const caption = figure.querySelector('figcaption').lastChild.textContent;
    return {caption, texts, shapes, tooltip: box.children.length > 1 ? box.lastChild.textContent : ''};
  }

  const pages = {};
  for (const {id, contentWindow: view, contentDocument: page} of document.querySelectorAll('iframe')) {
    pages[id] = {
      figures: Array.from(page.querySelectorAll('figure'), figure => inspect(figure, view)),
      rows: Array.from(page.querySelectorAll('tr'), row => Array.from(row.cells, cell => cell.textContent).join(' | ')),
      text: page.querySelector('main').innerText,
      loading: page.querySelectorAll('img, iframe, object, [src], [href]:not([href^="data:"])').length
        + view.performance.getEntriesByType('resource').length,
    };
  }
  console.error('the console is heard');
  document.body.appendChild(document.createElement('output')).textContent = encodeURIComponent(JSON.stringify(pages));
});

// Draws each figure from the JSON inside it. Users' text reaches ECharts only as the result of a
// formatter function or as a text node, never as a template, as rich text or as HTML.
(() => {
  'use strict';

  // Okabe and Ito's colours, which stay apart for colour-blind readers.
  const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
  const INK = '#1f2933';
  const GREY = '#8793a0';
  const ALARM = '#b3261e';
  const FONT = '12px sans-serif';
  const ROW = 26;

  const pen = document.createElement('canvas').getContext('2d');
  pen.font = FONT;
  const widthOf = text => pen.measureText(text).width;
  const widest = texts => texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
  const number = (value, digits = 12) => String(Number(value.toPrecision(digits)));

  /** Cuts the middle out of a text that is too wide, since its two ends tell it from others. */
  function fitted(text, width) {
    const line = text.replace(/\s+/g, ' ');
    const letters = Array.from(line);
    let shown = line;
    for (let kept = Math.min(letters.length >> 1, 100); kept > 0 && widthOf(shown) > width; kept--) {
      shown = letters.slice(0, kept).join('') + '\u2026' + letters.slice(-kept).join('');
    }
    return shown;
  }

  const tooltip = (lines, trigger = 'item') => ({
    trigger,
    confine: true,
    formatter: at => {
      const box = document.createElement('div');
      box.style.cssText = 'white-space: pre-wrap; max-width: 420px';
      box.textContent = lines(at).join('\n');
      return box;
    },
  });

  const valueAxis = (name, more) => ({
    type: 'value',
    scale: true,
    name,
    nameLocation: 'middle',
    nameGap: 28,
    axisLine: {show: true, onZero: false, lineStyle: {color: GREY}},
    axisLabel: {color: INK, hideOverlap: true, formatter: value => number(value)},
    nameTextStyle: {color: INK},
    splitLine: {lineStyle: {color: '#e8ebef'}},
    ...more,
  });

  /** The categories are numbers, so that two rows may have the same label. */
  const labelAxis = (labels, more) => ({
    type: 'category',
    data: labels.map((label, k) => String(k)),
    axisLine: {show: false, onZero: false},
    axisTick: {show: false},
    axisLabel: {color: INK, interval: 0, lineHeight: 15, formatter: k => labels[k]},
    ...more,
  });

  const centred = (text, x, y) => ({
    type: 'text',
    style: {text, x, y, fill: ALARM, font: 'italic ' + FONT, align: 'center', verticalAlign: 'middle'},
  });

  /** Returns a row's bars and marks. An infinite end, which is null, is an arrow at the edge. */
  function rowShapes(row, k, area, api) {
    const y = area.y + (k + 0.5) * ROW;
    if (row.reason) {
      return [centred(row.reason, area.x + area.width / 2, y)];
    }
    const x = value => api.coord([value, k])[0];
    const fill = COLOURS[row.colour % COLOURS.length];
    const {dots = [], diamonds = []} = row.marks;
    const polygon = (points, style) => ({type: 'polygon', shape: {points}, style});
    const arrow = (base, way) => polygon([[base, y - 8], [base + 12 * way, y], [base, y + 8]], {fill});
    const bars = row.ranges.flatMap(([from, to]) => {
      const left = from === null ? area.x + 12 : x(from);
      const right = to === null ? area.x + area.width - 12 : x(to);
      const width = Math.max(2, right - left);
      const shape = {x: (left + right - width) / 2, y: y - 4, width, height: 8};
      return [
        {type: 'rect', shape, style: {fill, opacity: dots.length ? 0.45 : 1}},
        ...(from === null ? [arrow(left, -1)] : []),
        ...(to === null ? [arrow(right, 1)] : []),
      ];
    });
    return [
      ...bars,
      ...dots.map(value => ({type: 'circle', shape: {cx: x(value), cy: y, r: 5}, style: {fill}})),
      ...diamonds.map(x).map(at =>
        polygon([[at - 7, y], [at, y - 7], [at + 7, y], [at, y + 7]],
          {fill: 'none', stroke: COLOURS[1], lineWidth: 2})),
    ];
  }

  function ranges({rows, axis, log}, width) {
    const labels = rows.map(row => fitted(row.label, 0.38 * width));
    const texts = rows.map(row => fitted(row.text || '', 0.3 * width));
    const values = rows
      .flatMap(row => (row.reason ? [] : [row.ranges, Object.values(row.marks)].flat(2)))
      .filter(value => value !== null);
    const [least, most] = values.length ? [Math.min(...values), Math.max(...values)] : [1, 1];
    const open = rows.some(row => !row.reason && row.ranges.flat().includes(null));
    const bottom = axis ? 46 : 28;
    const option = {
      grid: {left: widest(labels) + 24, right: widest(texts) + 28, top: 6, bottom},
      xAxis: valueAxis(axis, {
        show: values.length > 0,
        ...(log
          ? {type: 'log', min: 10 ** Math.floor(Math.log10(least)), max: 10 ** Math.floor(Math.log10(most) + 1)}
          : {boundaryGap: open ? ['15%', '15%'] : ['2%', '2%']}),
      }),
      yAxis: [
        labelAxis(labels, {inverse: true, offset: 8}),
        labelAxis(texts, {inverse: true, offset: 8, position: 'right'}),
      ],
      tooltip: tooltip(at => [rows[at.dataIndex].label, rows[at.dataIndex].text || rows[at.dataIndex].reason]),
      series: {
        type: 'custom',
        encode: {x: [0, 1], y: 2},
        data: rows.map((row, k) => [least, most, k]),
        renderItem: ({dataIndex, coordSys}, api) => ({
          type: 'group',
          children: rowShapes(rows[dataIndex], dataIndex, coordSys, api),
        }),
      },
    };
    return {option, height: ROW * rows.length + 6 + bottom};
  }

  function slacks({rows, columns}, width) {
    const cell = Math.min(130, (0.6 * width) / columns.length);
    const labels = rows.map(row => fitted(row.label, width - cell * columns.length - 20));
    const heads = columns.map(head => {
      const space = head.lastIndexOf(' ');
      return fitted(head.slice(0, space), cell - 8) + '\n' + head.slice(space + 1);
    });
    const shown = value => (Math.abs(value) >= 1000 ? value.toExponential(0) : (Math.round(100 * value) / 100 + 0).toFixed(2));
    const option = {
      grid: {left: widest(labels) + 14, width: cell * columns.length, top: 40, bottom: 4},
      xAxis: labelAxis(heads, {position: 'top'}),
      yAxis: labelAxis(labels, {inverse: true}),
      visualMap: {show: false, min: -3, max: 3, inRange: {color: ['#f0935a', '#fde9c8', '#d7e7f4']}},
      tooltip: tooltip(({value: [x, y, slack]}) => [rows[y].label, columns[x] + ': ' + number(slack, 4)]),
      series: {
        type: 'heatmap',
        progressive: 0,
        data: rows.flatMap((row, y) => row.values.map((slack, x) => [x, y, slack])).filter(at => at[2] !== null),
        label: {show: true, color: INK, formatter: at => shown(at.value[2])},
        itemStyle: {borderColor: '#fff', borderWidth: 2},
      },
    };
    return {option, height: 22 * rows.length + 44};
  }

  function search({lines, converged}) {
    const option = {
      grid: {left: 16, right: 56, top: 14, bottom: 26, containLabel: true},
      xAxis: valueAxis('evaluations', {scale: false, minInterval: 1}),
      yAxis: valueAxis('', {boundaryGap: ['3%', '3%']}),
      tooltip: tooltip(at => [at.seriesName, `${number(at.value[1], 6)} after ${at.value[0]} evaluations`]),
      series: lines.map(({name, points}) => ({
        type: 'line',
        name,
        data: points,
        step: 'end',
        symbol: 'circle',
        color: converged ? COLOURS[name === 'lower' ? 0 : 1] : GREY,
        lineStyle: {type: converged ? 'solid' : 'dashed'},
        endLabel: {show: true, color: converged ? INK : ALARM, formatter: () => (converged ? name : 'stopped')},
      })),
    };
    return {option, height: 240};
  }

  function epsilon({steps, chosen}) {
    const along = errors => steps.map(step => [step.epsilon, step.estimate === null ? null : step.estimate + errors * step.se]);
    // With no `zlevel`, ECharts warns when it marks the point under the mouse.
    const line = (errors, lineStyle) => ({
      type: 'line', data: along(errors), showSymbol: false, color: COLOURS[0], lineStyle, zlevel: 0,
    });
    const edge = {width: 1, type: 'dashed', opacity: 0.7};
    const option = {
      grid: {left: 16, right: 36, top: 26, bottom: 26, containLabel: true},
      xAxis: valueAxis('epsilon, on a log scale', {type: 'log'}),
      yAxis: valueAxis('', {boundaryGap: ['3%', '3%']}),
      tooltip: tooltip(([at]) => [
        'epsilon ' + number(at.value[0], 3),
        at.value[1] === null ? 'no solution' : 'estimate ' + number(at.value[1], 6),
      ], 'axis'),
      series: [
        line(0, {width: 2}),
        line(-1, edge),
        line(1, edge),
        {type: 'scatter', data: along(0).filter((at, k) => steps[k].stable), symbolSize: 5, color: COLOURS[0]},
        {
          type: 'scatter',
          data: [chosen],
          symbol: 'diamond',
          symbolSize: 14,
          itemStyle: {color: COLOURS[1], opacity: 1},
          label: {show: true, position: 'top', color: INK, formatter: () => 'chosen: ' + number(chosen[0], 3)},
        },
      ],
    };
    return {option, height: 260};
  }

  function set({axes, strips, accepted, rejected}, width) {
    const dots = (name, data, color, symbolSize) => ({
      type: 'scatter', name, data, symbolSize, progressive: 0, z: 3, itemStyle: {color, opacity: 1},
    });
    // One path holds every strip, so that no seams show between them.
    const outline = api => strips.map(([left, right, bottom, top]) =>
      'M' + [[left, bottom], [right, bottom], [right, top], [left, top]].map(at => api.coord(at)).join('L') + 'Z').join('');
    const option = {
      grid: {left: 90, right: 30, top: 34, bottom: 48},
      legend: {data: ['accepted', 'rejected'], itemWidth: 8, itemHeight: 8},
      xAxis: valueAxis(fitted(axes[0], width - 140)),
      yAxis: valueAxis(fitted(axes[1], 440), {nameGap: 68}),
      tooltip: tooltip(at => [at.seriesName, ...axes.map((name, k) => `${name} = ${number(at.value[k], 6)}`)]),
      series: [
        {
          type: 'custom',
          silent: true,
          data: accepted.slice(0, 1),
          renderItem: (at, api) => ({type: 'path', shape: {pathData: outline(api)}, style: {fill: '#b9d8ec'}}),
        },
        dots('rejected', rejected, '#b4bcc5', 2.5),
        dots('accepted', accepted, COLOURS[0], 3),
      ],
    };
    return {option, height: 540};
  }

  function saveButton(box) {
    const button = document.createElement('button');
    button.textContent = 'save as SVG';
    button.onclick = () => {
      const link = document.createElement('a');
      const picture = new XMLSerializer().serializeToString(box.querySelector('svg'));
      link.href = 'data:image/svg+xml;charset=utf-8,' + encodeURIComponent(picture);
      link.download = 'figure.svg';
      link.click();
    };
    return button;
  }

  /** Prepares a figure, and returns what draws it at its present width. */
  function prepare(figure) {
    const plot = JSON.parse(figure.querySelector('script').textContent);
    const design = {ranges, slacks, search, epsilon, set}[plot.kind];
    const small = design === search || design === epsilon;
    const box = figure.appendChild(document.createElement('div'));
    box.className = 'plot';
    figure.classList.toggle('half', small);
    figure.querySelector('figcaption').prepend(saveButton(box));
    let drawn = 0;
    return () => {
      const width = Math.max(box.clientWidth, small ? 300 : 680);
      if (width !== drawn) {
        drawn = width;
        const {option, height} = design(plot, width);
        echarts.dispose(box);
        echarts
          .init(box, null, {renderer: 'svg', width, height})
          .setOption({animation: false, textStyle: {fontFamily: 'sans-serif'}, ...option});
        box.querySelector('svg').setAttribute('viewBox', `0 0 ${width} ${height}`);
      }
    };
  }

  const figures = Array.from(document.querySelectorAll('figure'), prepare);
  const drawAll = () => figures.forEach(draw => draw());
  drawAll();
  addEventListener('resize', drawAll);
})();

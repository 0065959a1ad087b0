package org.partid.benchmarks.internal;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.partid.data.Column;
import org.partid.data.Table;
import org.partid.moments.Model;

/** Kaido, Li and Rysman's design (13), whose true upper bound is 0.5. */
final class IntersectionDesign {
  private IntersectionDesign() {}

  static Model model(int rows, int moments, long seed) {
    var random = new SplittableRandom(seed).split();
    Column[] columns = new Column[moments];
    var text = new StringBuilder("parameters: {theta: [0, 1]}\nsimulate:\n");
    for (int j = 0; j < moments; j++) {
      columns[j] =
          Column.of("x" + j, DoubleStream.generate(random::nextGaussian).limit(rows).toArray());
      text.append("  u" + j + ": normal\n");
    }
    text.append(
        "moments: [{for: {j: 0.." + (moments - 1) + "}, moments: ['theta <= E[u{j} < x{j}]']}]");
    return Model.parse(text.toString(), Table.of(columns));
  }
}

package org.partid.semiinfinite.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;
import org.partid.moments.Covariate;
import org.partid.moments.RowFunction;
import org.partid.moments.internal.cells.Atoms;

/**
 * One column's weighted sums over each atom: of its values, their sizes, and their products with z.
 */
final class AtomSums {
  final Sums values;
  final Sums sizes;

  /** Of the value times z, less z at the atom's first observation; with no z, there are none. */
  final Sums products;

  private AtomSums(Atoms atoms, boolean withProducts) {
    values = new Sums(atoms.count() + 1);
    sizes = new Sums(atoms.count() + 1);
    products = new Sums(withProducts ? atoms.count() + 1 : 0);
  }

  /** Sums an expression and then its derivatives, in one pass. */
  static List<AtomSums> of(
      RowFunction function, double[] point, Atoms atoms, @Nullable Covariate z) {
    List<AtomSums> all =
        Stream.generate(() -> new AtomSums(atoms, z != null))
            .limit(1 + function.parameters().length)
            .toList();
    double[] anchors = z == null ? new double[0] : anchors(atoms, z);
    function.forEachBlock(
        point,
        (first, count, columns) -> {
          int[] atomOf = new int[count];
          double[] weights = new double[count];
          double[] offsets = new double[z == null ? 0 : count];
          for (int i = 0; i < count; i++) {
            atomOf[i] = atoms.of(first + i);
            weights[i] = atoms.design().weight(first + i);
            if (z != null) {
              offsets[i] = z.value(first + i) - anchors[atomOf[i]];
            }
          }
          for (int c = 0; c < columns.length; c++) {
            all.get(c).add(columns[c], weights, atomOf, offsets);
          }
        });
    return all;
  }

  /** Sums z itself; its sizes are the weights alone. */
  static AtomSums of(Covariate z, Atoms atoms) {
    var sums = new AtomSums(atoms, true);
    double[] anchors = anchors(atoms, z);
    for (int i = 0; i < atoms.observations(); i++) {
      int atom = atoms.of(i);
      DD weighted = DD.ofProduct(atoms.design().weight(i), z.value(i));
      sums.values.add(atom, weighted.hi());
      sums.values.add(atom, weighted.lo());
      sums.sizes.add(atom, atoms.design().weight(i));
      sums.products.add(atom, weighted.hi() * (z.value(i) - anchors[atom]));
    }
    return sums;
  }

  private static double[] anchors(Atoms atoms, Covariate z) {
    return IntStream.range(0, atoms.count())
        .mapToDouble(atom -> z.value(atoms.first(atom)))
        .toArray();
  }

  private void add(double[] column, double[] weights, int[] atomOf, double[] offsets) {
    for (int i = 0; i < atomOf.length; i++) {
      values.add(atomOf[i], weights[i] * column[i]);
      sizes.add(atomOf[i], weights[i] * Math.abs(column[i]));
    }
    for (int i = 0; i < offsets.length; i++) {
      products.add(atomOf[i], weights[i] * column[i] * offsets[i]);
    }
  }

  /** Makes the sums cumulative, and the products those with z itself. */
  AtomSums accumulated(Atoms atoms, @Nullable Covariate z) {
    for (int atom = 0; z != null && atom < atoms.count(); atom++) {
      products.set(
          atom, products.get(atom).add(values.get(atom).multiply(z.value(atoms.first(atom)))));
    }
    Stream.of(values, sizes, products).forEach(Sums::accumulate);
    return this;
  }
}

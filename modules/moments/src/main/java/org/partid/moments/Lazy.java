package org.partid.moments;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.partid.moments.internal.graph.Graph;

/**
 * A value that is compiled on first use. Compiling adds to a graph, so it holds the graph's lock.
 */
final class Lazy<T> implements Supplier<T> {
  private final Graph graph;
  private final Supplier<T> compile;
  private volatile @Nullable T value;

  Lazy(Graph graph, Supplier<T> compile) {
    this.graph = graph;
    this.compile = compile;
  }

  @Override
  public T get() {
    T known = value;
    if (known != null) {
      return known;
    }
    synchronized (graph) {
      T made = value;
      if (made == null) {
        made = compile.get();
        value = made;
      }
      return made;
    }
  }
}

package org.partid.moments.internal.graph;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates expressions over rows, a block of each column at a time. What is free of data is
 * computed once for each call. Safe for several threads.
 */
public final class RowProgram {
  private static final int BLOCK = 256;

  /** Receives a block of rows. The arrays are reused for the next block. */
  public interface Sink {
    void accept(int firstRow, int count, double[][] outputs);
  }

  private final int rows;
  private final ScalarProgram scalars;
  private final double[][] inputs;
  private final Op[] ops;
  private final int[] registers;
  private final int[] outputs;
  private final int registerCount;

  /** Compiles expressions; {@code input} gives a node's values if it is read, not computed. */
  public RowProgram(List<Node> expressions, Function<Node, double @Nullable []> input, int rows) {
    this.rows = rows;
    Predicate<Node> isLeaf = node -> !node.usesData() || input.apply(node) != null;
    List<Node> nodes = Node.closure(expressions, isLeaf);
    List<Node> read = nodes.stream().filter(isLeaf.and(Node::usesData)).toList();
    List<Node> fixed = nodes.stream().filter(node -> !node.usesData()).toList();
    List<Node> steps = nodes.stream().filter(isLeaf.negate()).toList();
    inputs = read.stream().map(input).toArray(double[][]::new);
    scalars = new ScalarProgram(fixed);
    Map<Node, Integer> index = new HashMap<>();
    Stream.concat(read.stream(), fixed.stream()).forEach(node -> index.put(node, index.size()));
    registerCount = assignRegisters(steps, new HashSet<>(expressions), index);
    ops = steps.stream().map(node -> node.op).toArray(Op[]::new);
    registers =
        ScalarProgram.lookUp(index, steps.stream().flatMap(ScalarProgram::withOperands).toList());
    outputs = ScalarProgram.lookUp(index, expressions);
  }

  /** Reuses a register after its last reader, so that a block's work stays in the cache. */
  private static int assignRegisters(List<Node> steps, Set<Node> kept, Map<Node, Integer> index) {
    kept.addAll(index.keySet());
    Map<Node, Node> lastReader = new HashMap<>();
    steps.forEach(step -> step.arguments.forEach(argument -> lastReader.put(argument, step)));
    Deque<Integer> free = new ArrayDeque<>();
    int count = index.size();
    for (Node step : steps) {
      index.put(step, free.isEmpty() ? Integer.valueOf(count++) : free.pop());
      for (Node argument : step.arguments) {
        if (!kept.contains(argument) && lastReader.remove(argument, step)) {
          free.push(Objects.requireNonNull(index.get(argument)));
        }
      }
    }
    return count;
  }

  public void run(double[] parameters, Sink sink) {
    double[][] memory = new double[registerCount][Math.min(BLOCK, rows)];
    double[] fixed = scalars.run(parameters);
    for (int k = 0; k < fixed.length; k++) {
      Arrays.fill(memory[inputs.length + k], fixed[k]);
    }
    double[][] results = new double[outputs.length][];
    Arrays.setAll(results, k -> memory[outputs[k]]);
    var bivariate = new BivariateNormal();
    for (int first = 0; first < rows; first += BLOCK) {
      int count = Math.min(BLOCK, rows - first);
      for (int k = 0; k < inputs.length; k++) {
        System.arraycopy(inputs[k], first, memory[k], 0, count);
      }
      for (int step = 0; step < ops.length; step++) {
        execute(step, memory, count, bivariate);
      }
      sink.accept(first, count, results);
    }
  }

  /** Arithmetic has loops of its own, which vectorize. */
  private void execute(int step, double[][] memory, int count, BivariateNormal bivariate) {
    double[] result = memory[registers[4 * step]];
    double[] a = memory[registers[4 * step + 1]];
    double[] b = memory[registers[4 * step + 2]];
    double[] c = memory[registers[4 * step + 3]];
    Op op = ops[step];
    switch (op) {
      case ADD, SUBTRACT -> addSigned(result, a, op == Op.ADD ? 1 : -1, b, count);
      case MULTIPLY -> multiply(result, a, b, count);
      default -> {
        for (int i = 0; i < count; i++) {
          result[i] = op.apply(a[i], b[i], c[i], bivariate);
        }
      }
    }
  }

  private static void addSigned(double[] result, double[] a, double sign, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = a[i] + sign * b[i];
    }
  }

  private static void multiply(double[] result, double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      result[i] = a[i] * b[i];
    }
  }
}

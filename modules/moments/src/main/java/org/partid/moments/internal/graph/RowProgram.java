package org.partid.moments.internal.graph;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates expressions over rows, a block of each column at a time. What is free of data is
 * computed once for each call, and what is free of simulated draws once for each row. Safe for
 * several threads.
 */
public final class RowProgram {
  /** The most rows in a block. */
  public static final int BLOCK = 256;

  /** Receives a block of rows. The arrays are reused for the next block. */
  public interface Sink {
    void accept(int firstRow, int count, double[][] outputs);
  }

  /** Returns the sink that copies each output into a whole column. */
  public static Sink copyInto(double[]... columns) {
    return (first, count, block) -> {
      for (int c = 0; c < columns.length; c++) {
        System.arraycopy(block[c], 0, columns[c], first, count);
      }
    };
  }

  private final int rows;
  private final ScalarProgram scalars;
  private final double[][] inputs;
  private final Node[] steps;
  private final boolean[] branchless;
  private final int[] registers;
  private final int[] outputs;
  private final int registerCount;

  /** The first step that is repeated for each draw, and the first after those. */
  private final int loopStart;

  private final int loopEnd;

  /** Compiles expressions; {@code input} gives a node's values if it is read, not computed. */
  public RowProgram(List<Node> expressions, Function<Node, double @Nullable []> input, int rows) {
    this.rows = rows;
    Predicate<Node> isLeaf = node -> !node.usesData() || input.apply(node) != null;
    List<Node> nodes = Node.closure(expressions, isLeaf);
    List<Node> read = nodes.stream().filter(isLeaf.and(Node::usesData)).toList();
    List<Node> fixed = nodes.stream().filter(node -> !node.usesData()).toList();
    steps =
        nodes.stream()
            .filter(isLeaf.negate())
            .sorted(Comparator.comparingInt(RowProgram::phase))
            .toArray(Node[]::new);
    loopStart = (int) Arrays.stream(steps).filter(step -> phase(step) < 1).count();
    loopEnd = (int) Arrays.stream(steps).filter(step -> phase(step) < 2).count();
    branchless = new boolean[steps.length];
    IntStream.range(loopStart, loopEnd)
        .forEach(step -> branchless[step] = BlockLoops.isBranchless(steps[step]));
    inputs = read.stream().map(input).toArray(double[][]::new);
    scalars = new ScalarProgram(fixed);
    Map<Node, Integer> index = new HashMap<>();
    Stream.concat(read.stream(), fixed.stream()).forEach(node -> index.put(node, index.size()));
    registerCount = assignRegisters(List.of(steps), new HashSet<>(expressions), index);
    registers =
        ScalarProgram.lookUp(
            index, Arrays.stream(steps).flatMap(ScalarProgram::withOperands).toList());
    outputs = ScalarProgram.lookUp(index, expressions);
  }

  /** Returns 0 for a step before the loop over draws, 1 for one in it, and 2 for one after it. */
  private static int phase(Node step) {
    return !step.isSimulated() ? 0 : step.usesDraws() || step.op == Op.AVERAGE ? 1 : 2;
  }

  /**
   * Reuses a register after its last reader, so that a block's work stays in the cache. What the
   * loop over draws reads from before it, or sums into, must last through every round.
   */
  private static int assignRegisters(List<Node> steps, Set<Node> kept, Map<Node, Integer> index) {
    kept.addAll(index.keySet());
    Map<Node, Node> lastReader = new HashMap<>();
    for (Node step : steps) {
      for (Node argument : step.arguments) {
        lastReader.put(argument, step);
        if (phase(step) == 1 && phase(argument) == 0) {
          kept.add(argument);
        }
      }
    }
    Deque<Integer> free = new ArrayDeque<>();
    int count = index.size();
    for (Node step : steps) {
      index.put(
          step, free.isEmpty() || step.op == Op.AVERAGE ? Integer.valueOf(count++) : free.pop());
      for (Node argument : step.arguments) {
        if (!kept.contains(argument) && lastReader.remove(argument, step)) {
          free.push(Objects.requireNonNull(index.get(argument)));
        }
      }
    }
    return count;
  }

  public void run(double[] parameters, Sink sink) {
    new Frame(null).run(parameters, sink);
  }

  /** The memory for any number of runs, on one thread. */
  public final class Frame {
    private final double[][] memory = new double[registerCount][Math.min(BLOCK, rows)];
    private final double[][] results = new double[outputs.length][];
    private final int[] chosen = new int[Math.min(BLOCK, rows)];
    private final Simulator.@Nullable Cursor cursor;
    private final BivariateNormal bivariate = new BivariateNormal();

    /** Takes the draws to use in place of the sample's own, if any. */
    public Frame(@Nullable Simulator other) {
      Simulator simulator =
          loopStart == loopEnd ? null : other != null ? other : steps[loopStart].simulator;
      cursor = simulator == null ? null : simulator.new Cursor(BLOCK);
      Arrays.setAll(results, k -> memory[outputs[k]]);
    }

    /** Runs over every row in turn. */
    public void run(double[] parameters, Sink sink) {
      fix(parameters);
      for (int first = 0; first < rows; first += BLOCK) {
        int count = Math.min(BLOCK, rows - first);
        for (int k = 0; k < inputs.length; k++) {
          System.arraycopy(inputs[k], first, memory[k], 0, count);
        }
        // The loop starts with a draw, whose argument is each row's key.
        double[] keys = loopStart < loopEnd ? memory[registers[4 * loopStart + 1]] : new double[0];
        compute(count, i -> (long) keys[i]);
        sink.accept(first, count, results);
      }
    }

    /** Runs over so many slots, each of which has a row, and a key for its draws. */
    public void run(
        double[] parameters,
        int slots,
        IntUnaryOperator rowOf,
        IntToLongFunction keyOf,
        Sink sink) {
      fix(parameters);
      for (int from = 0; from < slots; from += chosen.length) {
        int first = from;
        int count = Math.min(chosen.length, slots - first);
        for (int i = 0; i < count; i++) {
          chosen[i] = rowOf.applyAsInt(first + i);
        }
        for (int k = 0; k < inputs.length; k++) {
          BlockLoops.gather(memory[k], inputs[k], chosen, count);
        }
        compute(count, i -> keyOf.applyAsLong(first + i));
        sink.accept(first, count, results);
      }
    }

    private void fix(double[] parameters) {
      double[] fixed = scalars.run(parameters);
      for (int k = 0; k < fixed.length; k++) {
        Arrays.fill(memory[inputs.length + k], fixed[k]);
      }
    }

    private void compute(int count, IntToLongFunction keys) {
      for (int step = 0; step < loopStart; step++) {
        execute(step, count, false);
      }
      if (cursor != null) {
        cursor.moveTo(keys, count);
        if (!average(cursor, count, true)) {
          average(cursor, count, false);
        }
      }
      for (int step = loopEnd; step < steps.length; step++) {
        execute(step, count, false);
      }
    }

    /** Runs the loop over draws; returns whether every average is a number. */
    private boolean average(Simulator.Cursor draws, int count, boolean hasty) {
      for (int draw = 0; draw < draws.rounds(); draw++) {
        for (int step = loopStart; step < loopEnd; step++) {
          double[] result = memory[registers[4 * step]];
          double[] term = memory[registers[4 * step + 1]];
          if (steps[step].op == Op.DRAW) {
            draws.fill((int) steps[step].value, draw, result, count);
          } else if (steps[step].op != Op.AVERAGE) {
            execute(step, count, hasty && branchless[step]);
          } else if (draw == 0) {
            System.arraycopy(term, 0, result, 0, count);
          } else {
            BlockLoops.addSigned(result, result, 1, term, count);
          }
        }
      }
      boolean defined = true;
      for (int step = loopStart; step < loopEnd; step++) {
        if (steps[step].op == Op.AVERAGE) {
          defined &= BlockLoops.average(memory[registers[4 * step]], draws.rounds(), count);
        }
      }
      return defined;
    }

    private void execute(int step, int count, boolean withoutBranches) {
      double[] result = memory[registers[4 * step]];
      double[] a = memory[registers[4 * step + 1]];
      double[] b = memory[registers[4 * step + 2]];
      double[] c = memory[registers[4 * step + 3]];
      if (withoutBranches) {
        BlockLoops.branchless(steps[step].op, result, a, b, c, count);
      } else {
        BlockLoops.exact(steps[step].op, result, a, b, c, count, bivariate);
      }
    }
  }
}

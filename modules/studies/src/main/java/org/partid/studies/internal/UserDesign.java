package org.partid.studies.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.partid.data.InputException;
import org.partid.method.Methods;
import org.partid.method.Option;
import org.partid.method.internal.CommonOptions;
import org.partid.moments.Setting;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.language.Generator;
import org.partid.moments.internal.language.StudyFile;
import org.partid.studies.internal.Population.Range;

/** A user's study: every combination of the grid's values, each with the same measures. */
final class UserDesign implements StudyDesign {
  private static final int MOST_CELLS = 10_000;

  private static final Option<Command> COMMAND = Option.choice("command", "", Command.class);

  private static final Set<String> COLUMNS =
      Set.of("table", "target", "end", "at", "measure", "value", "se", "published", "replications");

  private enum Command {
    CI,
    TEST
  }

  private final String name;
  private final String text;
  private final String modelName;
  private final String model;
  private final StudyFile file;
  private final Generator generator;
  private final Map<String, List<Setting>> truth;
  private final Map<String, List<Setting>> falseValues;
  private final Map<String, List<Setting>> grid;

  UserDesign(String name, String text, String modelName, String model) {
    this.name = name;
    this.text = text;
    this.modelName = modelName;
    this.model = model;
    StudyFile.requireOneSample(modelName, model);
    file = new StudyFile(name, text);
    generator = file.generator();
    truth = file.lists("truth", "b: [0.5, 1.5]");
    falseValues = file.lists("false-values", "b: 0.3");
    grid = file.lists("grid", "n: [100, 500]");
    if (truth.isEmpty()) {
      throw new InputException(
          name,
          "the study has no `truth`",
          "Give each target's true value, or its identified set, as in `truth: {b: [0.5, 1.5]}`.");
    }
    if (!grid.containsKey(Generator.SIZE)) {
      throw new InputException(
          name, "the study has no sample size", "Add `grid: {n: [100, 500]}`.");
    }
    grid.forEach(this::requireKnown);
    if (grid.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b) > MOST_CELLS) {
      throw new InputException(
          name, "the grid has more than " + Words.count(MOST_CELLS, "cell"), "Shorten its lists.");
    }
    falseValues.forEach(
        (target, values) -> {
          if (!truth.containsKey(target)) {
            throw new InputException(
                values.get(0).place(),
                "`" + target + "` has a false value, but none under `truth`",
                Words.suggest(target, truth.keySet()));
          }
        });
  }

  private void requireKnown(String key, List<Setting> values) {
    Set<String> known = new TreeSet<>(Methods.options().keySet());
    known.add(Methods.OPTION);
    String place = values.get(0).place();
    if (Request.RESERVED.contains(key)) {
      throw new InputException(
          place,
          "a grid cannot vary `" + key + "`",
          "Each replication has its own seed and one thread; set the study's with --" + key + ".");
    }
    if (generator.replaceable().contains(key) && (known.contains(key) || COLUMNS.contains(key))) {
      throw new InputException(
          place,
          "`" + key + "` names a `let`, and also an option or a column of the result",
          "Rename the `let`.");
    }
    known.addAll(generator.replaceable());
    known.add(Generator.SIZE);
    if (!known.contains(key)) {
      throw new InputException(
          place,
          "`" + key + "` is not n, an option, or a `let` of the study",
          Words.suggest(key, known));
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<String> tables() {
    return List.of("1");
  }

  @Override
  public int replications(String table) {
    return file.value("replications", "1000")
        .map(Request.REPLICATIONS::parse)
        .orElse(1000L)
        .intValue();
  }

  @Override
  public long seed() {
    return file.value("seed", "1").map(CommonOptions.SEED::parse).orElse(1L);
  }

  @Override
  public List<Row> rows(String table) {
    List<Map<String, Setting>> points = List.of(Map.of());
    for (var axis : grid.entrySet()) {
      List<Map<String, Setting>> longer = new ArrayList<>();
      for (Map<String, Setting> point : points) {
        for (Setting value : axis.getValue()) {
          longer.add(new LinkedHashMap<>(point));
          longer.get(longer.size() - 1).put(axis.getKey(), value);
        }
      }
      points = longer;
    }
    return points.stream().flatMap(point -> new Point(point).rows().stream()).toList();
  }

  /** One combination of the grid's values. */
  private final class Point {
    private final Map<String, Setting> options = new HashMap<>();
    private final Map<String, Double> constants = new HashMap<>();
    private final int size;
    private final Cell cell;
    private final Population population;

    Point(Map<String, Setting> settings) {
      size = Population.SIZE.parse(Objects.requireNonNull(settings.get(Generator.SIZE))).intValue();
      Cell named = Cell.NONE;
      for (var entry : settings.entrySet()) {
        String key = entry.getKey();
        named = named.withText(key, entry.getValue().text());
        if (generator.replaceable().contains(key)) {
          constants.put(
              key, Option.number(key, "", "a number", Double::isFinite).parse(entry.getValue()));
        } else if (!key.equals(Generator.SIZE)) {
          options.put(key, entry.getValue());
        }
      }
      cell = named;
      Map<String, Range> identified = new LinkedHashMap<>();
      truth.forEach((target, ends) -> identified.put(target, range(ends)));
      population = new Population(name, text, size, constants, identified);
    }

    private double number(Setting expression) {
      return generator.constant(expression, size, constants);
    }

    private Range range(List<Setting> ends) {
      var range = new Range(number(ends.get(0)), number(ends.get(ends.size() - 1)));
      if (ends.size() > 2 || range.lower() > range.upper()) {
        throw new InputException(
            ends.get(0).place(),
            "this is neither a true value nor an identified set",
            "Give one number, or [lower, upper].");
      }
      return range;
    }

    private Probe probe(Work work, int part) {
      return new Probe(population, new Call(modelName, model, options, work), part);
    }

    List<Row> rows() {
      return file.value("command", "ci").map(COMMAND::parse).orElse(Command.CI) == Command.TEST
          ? tests()
          : IntStream.range(0, truth.size())
              .mapToObj(this::interval)
              .flatMap(List::stream)
              .toList();
    }

    private List<Row> interval(int part) {
      List<String> targets = List.copyOf(truth.keySet());
      String target = targets.get(part);
      Probe probe = probe(new IntervalWork(targets), part);
      Cell own = cell.with("target", target);
      List<Row> rows = new ArrayList<>(Row.coverage(own, probe, population.range(target)));
      for (Setting value : falseValues.getOrDefault(target, List.of())) {
        rows.add(
            new Row(
                own.with("at", number(value)),
                Measure.holding(Measure.FALSE_COVERAGE, probe, number(value))));
      }
      Stream.concat(
              Measure.medianEnds(probe).stream(),
              Stream.of(
                  Measure.median(
                      "median-length",
                      probe,
                      ends -> ends[IntervalWork.UPPER] - ends[IntervalWork.LOWER]),
                  Measure.share("empty", List.of(probe), ends -> ends[0].length == 0),
                  Measure.failures(probe)))
          .forEach(measure -> rows.add(new Row(own, measure)));
      return rows;
    }

    private List<Row> tests() {
      Probe test = test(truth, Map.of());
      List<Row> rows = new ArrayList<>(List.of(new Row(cell, Measure.coverage(test))));
      if (!falseValues.isEmpty()) {
        rows.add(
            new Row(cell, Measure.accepting(Measure.FALSE_COVERAGE, test(falseValues, truth))));
      }
      rows.add(new Row(cell, Measure.failures(test)));
      return rows;
    }

    private Probe test(Map<String, List<Setting>> given, Map<String, List<Setting>> others) {
      Map<String, List<Setting>> all = new HashMap<>(others);
      all.putAll(given);
      Map<String, Double> at = new HashMap<>();
      all.forEach(
          (parameter, values) -> {
            if (values.size() > 1) {
              throw new InputException(
                  values.get(0).place(),
                  "`command: test` takes one value for each parameter",
                  "Give a point of the identified set, or use `command: ci`.");
            }
            at.put(parameter, number(values.get(0)));
          });
      return probe(new TestWork(at, given.values().iterator().next().get(0).place()), 0);
    }
  }
}

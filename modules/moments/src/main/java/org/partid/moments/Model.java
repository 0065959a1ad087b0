package org.partid.moments;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.partid.data.InputException;
import org.partid.data.Table;
import org.partid.data.TextFiles;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.graph.Undefined;
import org.partid.moments.internal.language.BoundModel;
import org.partid.moments.internal.language.Condition;
import org.partid.moments.internal.language.ModelFile;
import org.partid.moments.internal.language.Source;

/**
 * A model file compiled against its data. Every moment is stated as {@code E[m] <= 0} or {@code
 * E[m] = 0}, and is evaluated through the same methods whatever its structure. These average m over
 * the whole sample, so for conditional moments take {@link #instrumented} first. A parameter value
 * is an array in the order of {@link #parameters}. Immutable, and safe for several threads.
 */
public final class Model {
  private final String source;
  private final BoundModel bound;
  private final List<Parameter> parameters;
  private final List<Constraint> constraints;
  private final List<Target> parameterTargets;
  private final List<Target> declaredTargets;
  private final List<Moment> moments;
  private final Lazy<MomentCompiler> compiled;
  private final List<String> notes;
  private final long tableBytes;
  private final Map<String, Setting> options = new LinkedHashMap<>();

  Model(String source, ModelFile file, Table table, long tableBytes) {
    this.source = source;
    parameters =
        file.parameters().stream()
            .map(b -> new Parameter(b.name().text(), b.lower(), b.upper(), b.name().place()))
            .toList();
    file.options()
        .forEach((key, value) -> options.put(key, new Setting(value.text(), value.place())));
    bound = BoundModel.of(file, table);
    Graph graph = bound.sample().graph();
    parameterTargets = new ArrayList<>();
    Function<Node, ParameterFunction> compile =
        n -> new ParameterFunction(graph, n, parameters.size());
    constraints =
        bound.constraints().stream()
            .map(c -> new Constraint(c, compile.apply(c.excess())))
            .toList();
    for (Parameter parameter : parameters) {
      Node node = graph.parameter(parameterTargets.size());
      parameterTargets.add(new Target(parameter.name(), compile.apply(node), parameter.place()));
    }
    declaredTargets =
        bound.targets().stream()
            .map(t -> new Target(t.name().text(), compile.apply(t.node()), t.name().place()))
            .toList();
    this.tableBytes = tableBytes;
    notes = bound.warnings();
    compiled = compiler(graph, bound.moments(), parameters.size(), tableBytes);
    moments = moments(graph, bound.moments(), parameters.size(), compiled);
  }

  private Model(Model base, Products products) {
    source = base.source;
    bound = base.bound;
    parameters = base.parameters;
    constraints = base.constraints;
    parameterTargets = base.parameterTargets;
    declaredTargets = base.declaredTargets;
    options.putAll(base.options);
    tableBytes = base.tableBytes;
    notes = Stream.concat(base.notes.stream(), products.warnings.stream()).toList();
    Graph graph = bound.sample().graph();
    compiled = compiler(graph, products.conditions, parameters.size(), tableBytes);
    moments = moments(graph, products.conditions, parameters.size(), compiled);
  }

  /** Compiling takes passes over the data that a method which sums by cell never needs. */
  private static Lazy<MomentCompiler> compiler(
      Graph graph, List<Condition> conditions, int parameters, long tableBytes) {
    return new Lazy<>(graph, () -> new MomentCompiler(graph, conditions, parameters, tableBytes));
  }

  private static List<Moment> moments(
      Graph graph, List<Condition> conditions, int parameters, Lazy<MomentCompiler> compiled) {
    Map<Node, RowFunction> functions = new HashMap<>();
    Map<Node, Covariate> covariates = new HashMap<>();
    List<Moment> all = new ArrayList<>();
    for (Condition condition : conditions) {
      int index = all.size();
      all.add(
          new Moment(
              condition,
              functions.computeIfAbsent(
                  condition.excess(), n -> new RowFunction(graph, n, parameters)),
              condition.given().stream()
                  .map(z -> covariates.computeIfAbsent(z.node(), unused -> new Covariate(z)))
                  .toList(),
              () -> compiled.get().structures.get(index)));
    }
    return List.copyOf(all);
  }

  /**
   * Returns the model in which each conditional moment is replaced by its products with some
   * instruments, for methods that take finitely many moments.
   *
   * @throws ModelException if a condition states a shape, or there would be too many moments
   */
  public Model instrumented(Instruments instruments) {
    for (Moment moment : moments) {
      if (moment.form() != Moment.Form.MEAN) {
        throw new ModelException(
            moment.place(),
            "`" + moment.label() + "` restricts covariances, and this method takes only means",
            "Use the method `penalized`.");
      }
    }
    if (moments.stream().allMatch(moment -> moment.given().isEmpty())) {
      return this;
    }
    Graph graph = bound.sample().graph();
    return new Lazy<>(graph, () -> new Model(this, new Products(graph, moments, instruments)))
        .get();
  }

  /**
   * Reads a model file, and the data that it names by a path relative to itself.
   *
   * @throws InputException if either cannot be read or understood
   */
  public static Model load(Path file) {
    var parsed = new ModelFile(file.toString(), TextFiles.read(file));
    return new Model(
        file.toString(),
        parsed,
        Table.read(dataPath(file, parsed.data())),
        RowwiseMoments.TABLE_BYTES);
  }

  /** Reads a model file, and applies it to other data than it names. */
  public static Model load(Path file, Path data) {
    var parsed = new ModelFile(file.toString(), TextFiles.read(file));
    return new Model(file.toString(), parsed, Table.read(data), RowwiseMoments.TABLE_BYTES);
  }

  /** Compiles a model's text against a table; any {@code data} key is ignored. */
  public static Model parse(String text, Table data) {
    return new Model(
        "the model", new ModelFile("the model", text), data, RowwiseMoments.TABLE_BYTES);
  }

  private static Path dataPath(Path file, Source data) {
    String remedy = "Give the path from the model file's folder, or name the file with --data.";
    try {
      Path path = file.resolveSibling(data.text());
      if (Files.exists(path)) {
        return path;
      }
      throw new ModelException(data.place(), "there is no data file " + path, remedy);
    } catch (InvalidPathException e) {
      throw new ModelException(data.place(), "`" + data.text() + "` is not a valid path", remedy);
    }
  }

  /** Returns the model file's name, for messages. */
  public String source() {
    return source;
  }

  /** Returns the data file's name, for messages. */
  public String dataSource() {
    return bound.sample().table().source();
  }

  /** Returns the number of rows that are used. */
  public int observations() {
    return bound.sample().graph().rows();
  }

  public List<Parameter> parameters() {
    return parameters;
  }

  public List<Constraint> constraints() {
    return constraints;
  }

  public List<Moment> moments() {
    return moments;
  }

  /** Returns the declared targets or, if there are none, the parameters. */
  public List<Target> targets() {
    return declaredTargets.isEmpty() ? List.copyOf(parameterTargets) : declaredTargets;
  }

  /**
   * Returns the target with a name or, failing that, the parameter.
   *
   * @throws InputException if there is neither
   */
  public Target target(String name) {
    Map<String, Target> all = new LinkedHashMap<>();
    Stream.concat(declaredTargets.stream(), parameterTargets.stream())
        .forEach(target -> all.putIfAbsent(target.name(), target));
    Target target = all.get(name);
    if (target == null) {
      throw new ModelException(
          source,
          "there is no target or parameter `" + name + "`",
          Words.suggest(name, all.keySet()));
    }
    return target;
  }

  /** Returns the file's options, as they were written. */
  public Map<String, Setting> options() {
    return Collections.unmodifiableMap(options);
  }

  /** Returns what a user should know about how the model and the data were read. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(notes);
    for (int i = 0; i < parameters.size(); i++) {
      int index = i;
      if (Stream.concat(bound.moments().stream(), bound.constraints().stream())
          .noneMatch(condition -> condition.excess().uses(index))) {
        Parameter unused = parameters.get(i);
        warnings.add(unused.place() + ": no moment uses the parameter `" + unused.name() + "`");
      }
    }
    return warnings;
  }

  /** Returns the moments' means and standard deviations. Undefined ones are NaN or infinite. */
  public MomentValues evaluate(double[] at) {
    return evaluate(at, false);
  }

  /** Returns the moments' means and standard deviations, with their exact gradients. */
  public MomentValues evaluateWithGradients(double[] at) {
    return evaluate(at, true);
  }

  private MomentValues evaluate(double[] at, boolean gradients) {
    if (at.length != parameters.size()) {
      throw new IllegalArgumentException(
          at.length + " values for " + parameters.size() + " parameters");
    }
    var values = new MomentValues(moments.size(), at.length, gradients);
    for (MomentBlock block : compiled.get().blocks) {
      block.evaluate(at, values);
    }
    return values;
  }

  /**
   * Draws bootstrap resamples. Resample b (from 0) of n rows takes row floor(n u) for each of the
   * values u numbered b n to b n + n - 1 of {@code new SplittableRandom(seed).nextDouble()}.
   */
  public Resampling resample(long seed, int draws) {
    var parts = compiled.get().blocks.stream().map(block -> block.resample(seed, draws)).toList();
    return at -> {
      double[][] deviations = new double[moments.size()][draws];
      parts.forEach(part -> part.accept(at, deviations));
      return deviations;
    };
  }

  /** Returns the error for a moment that {@link MomentValues#firstUndefined} names. */
  public ModelException whyUndefined(int moment, double[] at) {
    Condition condition = moments.get(moment).condition();
    String subject = "the moment `" + condition.label() + "`";
    String where = " at " + describe(at);
    String narrow =
        "Narrow the bounds under `parameters`, add `constraints`, or guard it with if().";
    Optional<Undefined> found = Undefined.find(bound.sample().graph(), condition.excess(), at);
    if (found.isEmpty()) {
      return new ModelException(
          condition.place(),
          "the variance or a derivative of " + subject + " is not finite" + where,
          narrow);
    }
    Undefined origin = found.get();
    return new ModelException(
        condition.place(),
        subject
            + " is NaN or infinite"
            + (origin.usesParameters() ? where : "")
            + ": it takes "
            + origin.operation()
            + (origin.row() < 0 ? "" : " for " + bound.sample().place(origin.row())),
        origin.usesParameters()
            ? narrow
            : "Correct the data or the expression, or guard it, as in if(x > 0, log(x), 0).");
  }

  /** Returns a parameter value by name, in the parameters' order. */
  public Map<String, Double> name(double[] at) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = 0; i < at.length; i++) {
      named.put(parameters.get(i).name(), at[i] + 0.0);
    }
    return named;
  }

  /** Returns a parameter value as {@code a=1,b=2}, for messages. */
  public String describe(double[] at) {
    return IntStream.range(0, at.length)
        .mapToObj(i -> parameters.get(i).name() + "=" + Words.number(at[i]))
        .collect(Collectors.joining(","));
  }
}

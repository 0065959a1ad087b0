package org.partid.moments;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.partid.data.InputException;
import org.partid.data.Table;
import org.partid.method.Progress;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.graph.Graph;
import org.partid.moments.internal.graph.Node;
import org.partid.moments.internal.language.BoundModel;
import org.partid.moments.internal.language.Condition;
import org.partid.moments.internal.language.ModelFile;

/**
 * A model file compiled against its data. Every moment is stated as {@code E[m] <= 0} or {@code
 * E[m] = 0}, and is evaluated through the same methods whatever its structure. These average m over
 * the whole sample, so for conditional moments take {@link #instrumented} first. A parameter value
 * is an array in the order of {@link #parameters}. Immutable, and safe for several threads.
 */
public final class Model {
  private final ModelLoader.Inputs inputs;
  private final Sampling sampling;
  private final BoundModel bound;
  private final List<Parameter> parameters;
  private final List<Constraint> constraints;
  private final List<Target> parameterTargets;
  private final List<Target> declaredTargets;
  private final MomentSet set;
  private final List<String> notes;
  private final Map<String, Setting> options = new LinkedHashMap<>();

  /** The last result of {@link #instrumented}, under the graph's lock. */
  private final Map<List<Object>, Model> products = new HashMap<>();

  /** The last result of {@link #with}, so that several methods share one compilation. */
  private volatile @Nullable Model variant;

  Model(ModelLoader.Inputs inputs, Sampling sampling) {
    this.inputs = inputs;
    this.sampling = sampling;
    ModelFile file = inputs.file();
    Optional<Table> firstStageData = inputs.firstStageData();
    parameters =
        file.parameters().stream()
            .map(b -> new Parameter(b.name().text(), b.lower(), b.upper(), b.name().place()))
            .toList();
    file.options()
        .forEach((key, value) -> options.put(key, new Setting(value.text(), value.place())));
    bound =
        BoundModel.of(
            file,
            inputs.table(),
            firstStageData.isPresent() ? BoundModel.Part.MOMENTS : BoundModel.Part.ALL,
            sampling);
    BoundModel first =
        firstStageData
            .map(data -> BoundModel.of(file, data, BoundModel.Part.FIRST_STAGE, sampling))
            .orElse(bound);
    FirstStage stage =
        file.stage()
            .map(given -> new FirstStage(given, first, parameters, firstStageData.isPresent()))
            .orElse(null);
    Graph graph = bound.sample().graph();
    parameterTargets = new ArrayList<>();
    Function<Node, ParameterFunction> compile =
        n -> new ParameterFunction(graph, bound.design(), n, parameters.size());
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

    notes =
        Stream.of(
                inputs.table().warnings(),
                firstStageData.map(Table::warnings).orElse(List.of()),
                bound.warnings(),
                first.warnings(),
                unused(first))
            .flatMap(List::stream)
            .distinct()
            .toList();
    set =
        new MomentSet(
            graph, bound.design(), bound.moments(), parameters.size(), stage, inputs.tableBytes());
  }

  private Model(Model base, Products products) {
    inputs = base.inputs;
    sampling = base.sampling;
    bound = base.bound;
    parameters = base.parameters;
    constraints = base.constraints;
    parameterTargets = base.parameterTargets;
    declaredTargets = base.declaredTargets;
    options.putAll(base.options);

    notes = Stream.concat(base.notes.stream(), products.warnings.stream()).toList();
    set = base.set.with(products.conditions);
  }

  private List<String> unused(BoundModel first) {
    List<Node> used =
        Stream.concat(
                Stream.concat(bound.moments().stream(), bound.constraints().stream())
                    .map(Condition::excess),
                first.objective().stream())
            .toList();
    return IntStream.range(0, parameters.size())
        .filter(i -> used.stream().noneMatch(node -> node.uses(i)))
        .mapToObj(
            i ->
                parameters.get(i).place()
                    + ": no moment uses the parameter `"
                    + parameters.get(i).name()
                    + "`")
        .toList();
  }

  /**
   * Returns the model in which each conditional moment is replaced by its products with some
   * instruments, for methods that take finitely many moments.
   *
   * @throws ModelException if a condition states a shape, or there would be too many moments
   */
  public Model instrumented(Instruments instruments) {
    List<Moment> moments = set.moments;
    moments.forEach(Moment::requireMean);
    if (moments.stream().allMatch(moment -> moment.given().isEmpty())) {
      return this;
    }
    Graph graph = bound.sample().graph();
    synchronized (graph) {
      products.keySet().retainAll(Set.of(instruments.identity()));
      return products.computeIfAbsent(
          instruments.identity(),
          unused -> new Model(this, new Products(graph, moments, instruments)));
    }
  }

  /**
   * Reads a model file, and the data that it names by a path relative to itself.
   *
   * @throws InputException if either cannot be read or understood
   */
  public static Model load(Path file) {
    return ModelLoader.load(file, null, Map.of());
  }

  /** Reads a model file, and applies it to other data than it names. */
  public static Model load(Path file, Path data) {
    return ModelLoader.load(file, data, Map.of());
  }

  /**
   * Reads a model file, with some options on reading its data in place of its own.
   *
   * @param data other data than it names, or null
   * @param options of which {@code decimal-mark}, {@code header-line} and {@code sheet} count here
   */
  public static Model load(Path file, @Nullable Path data, Map<String, Setting> options) {
    return ModelLoader.load(file, data, options);
  }

  /** Compiles a model's text against a table; the main {@code data} key is ignored. */
  public static Model parse(String text, Table data) {
    return parse("the model", text, data);
  }

  /** Compiles a model's text against a table, with a name for it in messages. */
  public static Model parse(String name, String text, Table data) {
    return ModelLoader.parse(name, text, data);
  }

  /** Returns the model file's name, for messages. */
  public String source() {
    return inputs.source();
  }

  /** Returns whether the file has simulated variables. */
  public boolean isSimulated() {
    return inputs.file().simulates();
  }

  /** Returns how its sample is drawn. A model that has just been read has the defaults. */
  public Sampling sampling() {
    return sampling;
  }

  /**
   * Returns the file's model under another way of sampling, before any instruments. Methods do this
   * themselves, by their options.
   */
  public Model with(Sampling other) {
    if (other.equals(sampling)) {
      return this;
    }
    Model known = variant;
    if (known == null || !known.sampling.equals(other)) {
      known = new Model(inputs, other);
      variant = known;
    }
    return known;
  }

  /** Returns this model's form of a target of the same file, whose means follow its sampling. */
  public Target target(Target other) {
    return declaredTargets.stream()
        .filter(own -> own.name().equals(other.name()) && own.place().equals(other.place()))
        .findFirst()
        .orElse(other);
  }

  /** Returns the data file's name, for messages. */
  public String dataSource() {
    return bound.sample().table().source();
  }

  /** Returns the number of rows that are used. */
  public int observations() {
    return bound.sample().graph().rows();
  }

  /** Returns the weights and the sampling units of those rows. */
  public Design design() {
    return bound.design();
  }

  public List<Parameter> parameters() {
    return parameters;
  }

  public List<Constraint> constraints() {
    return constraints;
  }

  public List<Moment> moments() {
    return set.moments;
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
          source(),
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
    return notes;
  }

  public Optional<FirstStage> firstStage() {
    return Optional.ofNullable(set.stage);
  }

  /** Returns the moments row by row. */
  public MomentRows rows() {
    return set.rows;
  }

  /** Returns the moments' means and standard deviations. Undefined ones are NaN or infinite. */
  public MomentValues evaluate(double[] at) {
    return set.evaluate(at, false);
  }

  /** Returns the moments' means and standard deviations, with their exact gradients. */
  public MomentValues evaluateWithGradients(double[] at) {
    return set.evaluate(at, true);
  }

  /**
   * Returns the means, with standard deviations in which each row's influence through the first
   * stage is added to its own. Without a first stage, it is {@link #evaluate}.
   */
  public MomentValues evaluateWithFirstStageError(double[] at) {
    return set.evaluateWithFirstStageError(at);
  }

  /**
   * Returns the moments as a test divides them: each standard deviation is at least {@link
   * FirstStageError#LEAST_SHARE} of the moment's error from a first stage.
   */
  public MomentValues evaluateForStudentizing(double[] at, boolean gradients) {
    return set.evaluateForStudentizing(at, gradients);
  }

  /**
   * Draws the resamples {@link Resamples#of} its design. A first stage is estimated again in each.
   */
  public Resampling resample(long seed, int draws) {
    return set.resample(seed, draws);
  }

  /**
   * Draws the same resamples, with fresh simulated draws for each of their rows.
   *
   * @param threads how many may share the resamples; no result depends on it
   */
  public Resimulation resimulate(long seed, int draws, int threads, Progress progress) {
    return new Resimulation(set, Resamples.of(design(), seed), draws, threads, progress);
  }

  /**
   * Returns the moments' correlation matrix. One with no variance is uncorrelated with the rest.
   */
  public double[][] correlations(double[] at) {
    return set.correlations.get().at(at);
  }

  /** Returns the error for a moment that {@link MomentValues#firstUndefined} names. */
  public ModelException whyUndefined(int moment, double[] at) {
    return UndefinedMoment.error(
        set.moments.get(moment), set.undefined(moment, at), describe(at), bound.sample()::place);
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

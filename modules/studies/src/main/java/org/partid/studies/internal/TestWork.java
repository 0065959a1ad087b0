package org.partid.studies.internal;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.partid.data.InputException;
import org.partid.method.Method;
import org.partid.method.Provenance;
import org.partid.method.TestResult;
import org.partid.moments.Model;
import org.partid.moments.Parameter;
import org.partid.moments.Target;
import org.partid.moments.internal.Words;

/**
 * A test of one parameter value. Its result is the statistic and the critical value.
 *
 * @param at each parameter's value
 * @param place where they were given, for an error
 */
public record TestWork(Map<String, Double> at, String place) implements Work {
  public TestWork {
    at = Collections.unmodifiableMap(new TreeMap<>(at));
  }

  @Override
  public String label() {
    return "test " + text(Words::number);
  }

  @Override
  public String describe() {
    return "test " + text(Words::precise);
  }

  private String text(DoubleFunction<String> number) {
    return at.entrySet().stream()
        .map(each -> each.getKey() + "=" + number.apply(each.getValue()))
        .collect(Collectors.joining(","));
  }

  /** Returns the values in a model's order. */
  public double[] point(Model model) {
    List<String> names = model.parameters().stream().map(Parameter::name).toList();
    if (!at.keySet().equals(Set.copyOf(names))) {
      throw new InputException(
          place,
          "a test needs a value for each parameter of " + model.source() + ", and for nothing else",
          "Give " + Words.list(names) + ".");
    }
    return names.stream().mapToDouble(name -> Objects.requireNonNull(at.get(name))).toArray();
  }

  @Override
  public List<Result> run(Model model, Method method, long seed, Consumer<Provenance> notes) {
    // As `partid test` does, it calibrates for a model's only target.
    Target target = model.targets().size() == 1 ? model.targets().get(0) : null;
    TestResult test = method.test(model, point(model), target);
    notes.accept(test.provenance());
    return List.of(Result.of(test.statistic(), test.criticalValue()));
  }
}

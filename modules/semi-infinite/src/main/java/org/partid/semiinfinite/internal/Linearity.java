package org.partid.semiinfinite.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.partid.data.InputException;
import org.partid.method.Method;
import org.partid.method.Methods;
import org.partid.method.internal.CommonOptions;
import org.partid.moments.Constraint;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Moment;
import org.partid.moments.Setting;
import org.partid.moments.Target;
import org.partid.moments.internal.Words;

/** Refuses a model that the penalized method cannot take, and says which methods can. */
final class Linearity {
  private Linearity() {}

  /** Trying every other method is slow, so it waits until the whole message is wanted. */
  private static final class Refusal extends ModelException {
    private static final long serialVersionUID = 1;

    private final transient @Nullable Supplier<String> alternatives;

    Refusal(String where, String cause, String remedy, Supplier<String> alternatives) {
      super(where, cause, remedy);
      this.alternatives = alternatives;
    }

    @Override
    public String getMessage() {
      return super.getMessage() + (alternatives == null ? "" : " " + alternatives.get());
    }
  }

  static void require(Model model, List<Target> targets, String method) {
    if (model.firstStage().isPresent()) {
      throw new Refusal(
          model.source(),
          "the standard error of `" + method + "` would not count a first stage's error",
          "State its first-order conditions as moments, if they are linear.",
          () -> alternatives(model, targets, method));
    }
    for (Moment moment : model.moments()) {
      if (!moment.isLinear()) {
        throw refusal(
            model, targets, method, moment.place(), moment.label(), moment.nonlinearTerm());
      }
    }
    for (Constraint constraint : model.constraints()) {
      if (!constraint.excess().isLinear()) {
        throw refusal(
            model,
            targets,
            method,
            constraint.place(),
            constraint.label(),
            constraint.nonlinearTerm());
      }
    }
    for (Target target : targets) {
      if (!target.function().isSmooth()) {
        throw new ModelException(
            target.place(),
            "the target `%s` has a kink or a jump in the parameters, but the standard error of `%s` needs a gradient"
                .formatted(target.name(), method),
            "Make each smooth piece a target, in place of abs, min, max or if.");
      }
    }
  }

  private static Refusal refusal(
      Model model,
      List<Target> targets,
      String method,
      String place,
      String label,
      Optional<String> term) {
    return new Refusal(
        place,
        "`%s` is not linear in the parameters, which `%s` needs%s"
            .formatted(
                label, method, term.map(text -> ": the term `" + text + "` is not").orElse("")),
        "Make that term's coefficient a parameter, and move the nonlinear part into a target.",
        () -> alternatives(model, targets, method));
  }

  /** Tries each other method, with the model's own instruments. */
  private static String alternatives(Model model, List<Target> targets, String method) {
    Map<String, Setting> instruments = new HashMap<>(model.options());
    instruments
        .keySet()
        .retainAll(
            Set.of(
                CommonOptions.INSTRUMENTS.name(),
                CommonOptions.CUBES.name(),
                CommonOptions.BOXES.name()));
    List<String> apply = new ArrayList<>();
    Map<String, List<String>> obstacles = new LinkedHashMap<>();
    for (Method other : Methods.installed()) {
      if (!other.name().equals(method)) {
        try {
          other.withOptions(instruments).check(model, targets);
          apply.add("`" + other.name() + "`");
        } catch (InputException e) {
          obstacles
              .computeIfAbsent(e.reason(), unused -> new ArrayList<>())
              .add("`" + other.name() + "`");
        }
      }
    }
    var text =
        new StringBuilder(
            apply.isEmpty()
                ? "No other method applies as the model stands."
                : "These methods do apply: " + Words.list(apply) + ".");
    if (apply.isEmpty()) {
      obstacles.forEach(
          (reason, names) -> text.append("\n  " + Words.list(names) + ": " + reason + "."));
    }
    return text + "\n  `partid bounds` gives the sample's bounds, with no confidence interval.";
  }
}

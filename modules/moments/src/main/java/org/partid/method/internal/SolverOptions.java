package org.partid.method.internal;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.partid.method.Option;
import org.partid.moments.ModelException;
import org.partid.moments.Setting;
import org.partid.moments.internal.Words;
import org.partid.solver.Limits;
import org.partid.solver.Role;
import org.partid.solver.SolverLog;
import org.partid.solver.Solvers;

/** The options that choose back ends and limit their work, which every method reads. */
public final class SolverOptions {
  public static final Option<String> LP =
      Option.text("lp", "The back end for linear programs (auto); see `partid solvers`.");
  public static final Option<String> QP =
      Option.text("qp", "The back end for quadratic programs (auto).");
  public static final Option<String> NLP =
      Option.text("nlp", "The back end for nonlinear programs (auto).");
  public static final Option<String> ROLES =
      Option.text(
          "solvers", "ROLE=NAME,...: the back end for calibration, bounds, penalized or outer.");
  public static final Option<Double> TIME_LIMIT =
      Option.number(
          "time-limit",
          "The most seconds for one program, critical level or search (no limit).",
          "a positive number of seconds, or inf",
          v -> v > 0);
  public static final Option<Long> ITERATION_LIMIT =
      Option.whole(
          "iteration-limit",
          "The most iterations for one program (no limit).",
          1,
          Integer.MAX_VALUE - 1);

  private static final String SEE_LIST = "`partid solvers` shows what each can do.";

  private SolverOptions() {}

  public static List<Option<?>> all() {
    return List.of(LP, QP, NLP, ROLES, TIME_LIMIT, ITERATION_LIMIT);
  }

  /**
   * Returns some solvers with these options in force, as far as they are among the settings.
   *
   * @throws ModelException if a back end is unknown, unavailable or unfit, or a value is not valid
   */
  public static Solvers apply(Map<String, Setting> settings, Solvers given) {
    Solvers solvers = choose(settings.get(LP.name()), given, Solvers::withLp);
    solvers = choose(settings.get(QP.name()), solvers, Solvers::withQp);
    solvers = choose(settings.get(NLP.name()), solvers, Solvers::withNlp);
    Setting roles = settings.get(ROLES.name());
    if (roles != null) {
      for (Map.Entry<Role, Setting> entry : roles(roles).entrySet()) {
        solvers = choose(entry.getValue(), solvers, (s, name) -> s.withRole(entry.getKey(), name));
      }
    }
    Limits limits = solvers.limits();
    Setting time = settings.get(TIME_LIMIT.name());
    if (time != null) {
      limits = limits.withSeconds(Math.min(TIME_LIMIT.parse(time), Double.MAX_VALUE));
    }
    Setting iterations = settings.get(ITERATION_LIMIT.name());
    if (iterations != null) {
      limits = limits.withIterations(ITERATION_LIMIT.parse(iterations).intValue());
    }
    return solvers.withLimits(limits);
  }

  /**
   * Checks that some solvers can take nonlinear programs that are not convex.
   *
   * @throws ModelException with the alternatives, if they cannot
   */
  public static void requireGeneralNlp(Map<String, Setting> settings, Solvers solvers) {
    choose(
        settings.getOrDefault(NLP.name(), new Setting("", "the solvers")),
        solvers,
        (same, name) -> {
          same.requireGeneralNlp();
          return same;
        });
  }

  /**
   * Returns these options as a result reports them; a limit or role that is not set is left out.
   */
  public static Map<String, Object> inForce(Solvers solvers) {
    Map<String, Object> all = new LinkedHashMap<>();
    var roles = new StringJoiner(",");
    solvers
        .choices()
        .forEach(
            (slot, name) -> {
              if (labels().contains(slot)) {
                roles.add(slot + "=" + name);
              } else {
                all.put(slot, name);
              }
            });
    if (roles.length() > 0) {
      all.put(ROLES.name(), roles.toString());
    }
    if (Double.isFinite(solvers.limits().secondsLeft())) {
      all.put(TIME_LIMIT.name(), solvers.limits().secondsLeft());
    }
    if (solvers.limits().iterations() < Integer.MAX_VALUE) {
      all.put(ITERATION_LIMIT.name(), solvers.limits().iterations());
    }
    return all;
  }

  /** Returns what the solvers' work so far gives cause to say. */
  public static List<String> warnings(SolverLog log) {
    Stream<String> failures =
        log.failedSearches().stream()
            .map(
                reason ->
                    "some steps of the search failed ("
                        + reason
                        + "), so an end may fall short; compare with another `nlp`");
    return Stream.concat(log.fallbacks().stream(), failures).toList();
  }

  /** Returns a warning for each role that was given a back end, and that some work lacks. */
  public static List<String> idleRoles(String work, Solvers solvers, Set<Role> used) {
    return Arrays.stream(Role.values())
        .filter(role -> solvers.choices().containsKey(role.label()) && !used.contains(role))
        .map(
            role -> "%s has no role `%s`, so its back end is ignored".formatted(work, role.label()))
        .toList();
  }

  private static Solvers choose(
      @Nullable Setting name, Solvers solvers, BiFunction<Solvers, String, Solvers> choice) {
    if (name == null) {
      return solvers;
    }
    try {
      return choice.apply(solvers, name.text().strip());
    } catch (IllegalArgumentException e) {
      throw new ModelException(name.place(), String.valueOf(e.getMessage()), SEE_LIST);
    }
  }

  private static List<String> labels() {
    return Arrays.stream(Role.values()).map(Role::label).toList();
  }

  private static Map<Role, Setting> roles(Setting setting) {
    Map<Role, Setting> roles = new EnumMap<>(Role.class);
    for (String pair : setting.text().split(",", -1)) {
      String[] parts = pair.split("=", -1);
      if (parts.length != 2 || parts[1].isBlank()) {
        throw new ModelException(
            setting.place(),
            "`" + pair.strip() + "` is not a role and a back end",
            "Write, for example, calibration=glop,outer=slp. The roles are "
                + Words.list(labels())
                + ".");
      }
      String label = parts[0].strip();
      if (!labels().contains(label)) {
        throw new ModelException(
            setting.place(), "there is no role `" + label + "`", Words.suggest(label, labels()));
      }
      Role role = Role.valueOf(label.toUpperCase(Locale.ROOT));
      if (roles.put(role, new Setting(parts[1], setting.place())) != null) {
        throw new ModelException(
            setting.place(), "the role `" + label + "` is given twice", "Give each role once.");
      }
    }
    return roles;
  }
}

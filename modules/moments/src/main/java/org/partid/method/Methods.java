package org.partid.method;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.partid.moments.Model;
import org.partid.moments.ModelException;
import org.partid.moments.Moment;
import org.partid.moments.Setting;
import org.partid.moments.internal.Words;

/** The methods on the class path. */
public final class Methods {
  /** The option that chooses a method. */
  public static final String OPTION = "method";

  private static final List<Method> INSTALLED =
      ServiceLoader.load(Method.class, Method.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .sorted(Comparator.comparing(Method::name))
          .toList();

  private Methods() {}

  /** Returns each method with its defaults, in the order of their names. */
  public static List<Method> installed() {
    return INSTALLED;
  }

  /** Returns every option that some method reads, by name. */
  public static Map<String, Option<?>> options() {
    Map<String, Option<?>> all = new LinkedHashMap<>();
    INSTALLED.forEach(method -> method.options().forEach(o -> all.putIfAbsent(o.name(), o)));
    return all;
  }

  /**
   * Returns the method that some settings name, with those settings in force. By default it is
   * {@code smoothed} for a model with simulated variables, {@code penalized} for one that states a
   * shape, and else {@code calibrated}.
   *
   * @throws ModelException if the method or an option is unknown, or a value is not valid
   */
  public static Method configured(Model model, Map<String, Setting> settings) {
    boolean shaped = model.moments().stream().anyMatch(moment -> moment.form() != Moment.Form.MEAN);
    String usual = model.isSimulated() ? "smoothed" : shaped ? "penalized" : "calibrated";
    Setting choice = settings.getOrDefault(OPTION, new Setting(usual, "the default method"));
    for (Method method : INSTALLED) {
      if (method.name().equals(choice.text())) {
        return method.withOptions(settings);
      }
    }
    if (choice.text().contains(",")) {
      throw new ModelException(
          choice.place(),
          "only `partid ci` takes several methods at once",
          "Name one with --method.");
    }
    throw new ModelException(
        choice.place(),
        "no installed method is named `" + choice.text() + "`",
        Words.suggest(choice.text(), INSTALLED.stream().map(Method::name).toList()));
  }

  /**
   * Returns {@link #configured} for each of the names, separated by commas, that some settings
   * give.
   */
  public static List<Method> each(Model model, Map<String, Setting> settings) {
    Setting names = settings.get(OPTION);
    if (names == null) {
      return List.of(configured(model, settings));
    }
    return Arrays.stream(names.text().split(",", -1))
        .map(String::strip)
        .distinct()
        .map(
            name -> {
              Map<String, Setting> own = new LinkedHashMap<>(settings);
              own.put(OPTION, new Setting(name, names.place()));
              return configured(model, own);
            })
        .toList();
  }
}

package org.partid.method;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.partid.moments.ModelException;
import org.partid.moments.Setting;
import org.partid.moments.internal.Words;

/** The valid settings that one method has been given. Immutable. */
public final class Options {
  private final Map<String, Setting> settings;
  private final List<String> warnings;

  private Options(Map<String, Setting> settings, List<String> warnings) {
    this.settings = settings;
    this.warnings = warnings;
  }

  public static Options none() {
    return new Options(Map.of(), List.of());
  }

  /** Adds settings for a method with some options, by the rules of {@link Method#withOptions}. */
  public Options with(String method, List<Option<?>> read, Map<String, Setting> more) {
    Map<String, Setting> merged = new HashMap<>(settings);
    List<String> ignored = new ArrayList<>(warnings);
    Map<String, Option<?>> own = new HashMap<>();
    read.forEach(option -> own.put(option.name(), option));
    more.forEach(
        (name, setting) -> {
          Option<?> option = own.get(name);
          if (option != null) {
            option.parse(setting);
            merged.put(name, setting);
          } else if (Methods.options().containsKey(name)) {
            ignored.add(
                "%s: the method `%s` has no option `%s`, so it is ignored"
                    .formatted(setting.place(), method, name));
          } else if (!name.equals(Methods.OPTION)) {
            Set<String> known = new TreeSet<>(Methods.options().keySet());
            known.add(Methods.OPTION);
            throw new ModelException(
                setting.place(),
                "the option `" + name + "` is unknown",
                Words.suggest(name, known));
          }
        });
    return new Options(merged, List.copyOf(ignored));
  }

  /** Returns an option's value, if it was set. */
  public <T> Optional<T> get(Option<T> option) {
    return Optional.ofNullable(settings.get(option.name())).map(option::parse);
  }

  /** Returns where an option was set, for an error. */
  public String place(Option<?> option) {
    return settings.getOrDefault(option.name(), new Setting("", "the options")).place();
  }

  /** Returns the options that were set, as they were written. */
  public Map<String, Setting> settings() {
    return Collections.unmodifiableMap(settings);
  }

  /** Returns a warning for each setting that was ignored. */
  public List<String> warnings() {
    return warnings;
  }
}

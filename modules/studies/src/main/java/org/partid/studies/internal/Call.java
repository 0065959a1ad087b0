package org.partid.studies.internal;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.partid.method.Method;
import org.partid.method.Methods;
import org.partid.method.Option;
import org.partid.method.internal.CommonOptions;
import org.partid.moments.Model;
import org.partid.moments.Setting;

/**
 * One use of a method on a sample.
 *
 * @param source the model's name, for messages
 * @param model the model's text
 * @param options those that take the place of the model's own
 * @param work what is asked of the method
 */
public record Call(String source, String model, Map<String, Setting> options, Work work) {
  public Call {
    options = Collections.unmodifiableMap(new TreeMap<>(options));
  }

  /** Takes a design's model, and its options from a cell. */
  public static Call of(String design, String model, Cell options, Work work) {
    Map<String, Setting> settings = new HashMap<>();
    options
        .settings()
        .keySet()
        .forEach(name -> settings.put(name, new Setting(options.text(name), design)));
    return new Call(design, model, settings, work);
  }

  /** Returns the method for one replication, on one thread, with some more options in force. */
  Method method(Model compiled, Map<String, Setting> more, long seed) {
    Map<String, Setting> all = new LinkedHashMap<>(compiled.options());
    all.putAll(options);
    all.putAll(more);
    all.keySet().removeAll(Request.RESERVED);
    Method method = Methods.configured(compiled, all);
    Map<String, Setting> own = new HashMap<>(CommonOptions.SEED.setTo(seed, source));
    own.putAll(CommonOptions.THREADS.setTo(1, source));
    own.keySet().retainAll(method.options().stream().map(Option::name).toList());
    return method.withOptions(own);
  }
}

package org.partid.cli.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.partid.data.InputException;
import org.partid.moments.Model;
import org.partid.moments.Parameter;
import org.partid.moments.internal.Words;
import picocli.CommandLine.Model.OptionSpec;

/** The flag that gives a value for each parameter. */
final class At {
  static final String FLAG = "--at";

  private At() {}

  static OptionSpec.Builder flag(String help) {
    return CommandTree.flag(FLAG, "a=1,b=2", help).type(String[].class);
  }

  static double[] read(Model model, Arguments arguments) {
    String text = String.join(",", arguments.values(FLAG));
    List<String> names = model.parameters().stream().map(Parameter::name).toList();
    double[] point = new double[names.size()];
    Set<String> unset = new LinkedHashSet<>(names);
    for (String pair : text.split(",", -1)) {
      String[] parts = pair.split("=", -1);
      double value =
          parts.length == 2 ? Words.parseNumber(parts[1]).orElse(Double.NaN) : Double.NaN;
      String name = parts[0].strip();
      if (!Double.isFinite(value)) {
        throw new InputException(
            FLAG,
            "`" + pair + "` is not a name and a finite number",
            "Write, for example, --at " + names.get(0) + "=0.5.");
      }
      if (!names.contains(name)) {
        throw new InputException(
            FLAG, model.source() + " has no parameter `" + name + "`", Words.suggest(name, names));
      }
      if (!unset.remove(name)) {
        throw new InputException(
            FLAG, "`" + name + "` is given twice", "Give each parameter once.");
      }
      point[names.indexOf(name)] = value;
    }
    if (!unset.isEmpty()) {
      throw new InputException(
          FLAG,
          "there is no value for " + Words.list(unset),
          "Give one for every parameter of " + model.source() + ".");
    }
    return point;
  }
}

package org.partid.studies.internal;

import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.partid.data.InputException;
import org.partid.data.internal.TextFiles;
import org.partid.method.Option;
import org.partid.method.internal.CommonOptions;
import org.partid.moments.Setting;
import org.partid.moments.internal.Words;
import org.partid.moments.internal.language.StudyFile;
import org.partid.studies.internal.designs.Designs;

/**
 * Everything that decides a study's results, as plain values that can be sent to another machine.
 *
 * @param name a design's, or a study file's
 * @param files for a study file: its text, its model's name, and its model's text; else none
 * @param tables those asked for; none, for the default
 * @param where for some settings, the values to keep
 * @param options those given as flags: each picks cells where the table varies it, and else holds
 *     in all of them
 * @param replications 0, for the design's own number
 */
public record Request(
    String name,
    List<String> files,
    List<String> tables,
    Map<String, List<String>> where,
    Map<String, String> options,
    int replications)
    implements Serializable {
  /** The most replications of a study. */
  public static final int MOST_REPLICATIONS = 1_000_000;

  public static final Option<Long> REPLICATIONS =
      Option.whole(
          "replications",
          "The number of samples (the paper's, or the file's).",
          1,
          MOST_REPLICATIONS);

  /** The options that are the study's own, and that no replication takes as they are. */
  static final Set<String> RESERVED =
      Set.of(CommonOptions.SEED.name(), CommonOptions.THREADS.name());

  public Request {
    files = List.copyOf(files);
    tables = List.copyOf(tables);
    where = Collections.unmodifiableMap(new TreeMap<>(where));
    options = Collections.unmodifiableMap(new TreeMap<>(options));
  }

  /**
   * Returns the texts behind a name: none for a design, and else a study file's and its model's.
   *
   * @throws InputException if it is neither
   */
  public static List<String> read(String name) {
    if (Designs.named(name).isPresent()) {
      return List.of();
    }
    try {
      Path file = Path.of(name);
      if (!Files.exists(file)) {
        throw new InputException(
            name, "there is no such design or file", Words.suggest(name, Designs.names()));
      }
      String text = TextFiles.readShort(file);
      Setting model = new StudyFile(name, text).model();
      Path path = file.resolveSibling(model.text());
      if (!Files.exists(path)) {
        throw new InputException(
            model.place(),
            "there is no model file " + path,
            "Give the path from the study file's folder.");
      }
      return List.of(text, path.toString(), TextFiles.readShort(path));
    } catch (InvalidPathException e) {
      throw new InputException(
          name,
          "`" + e.getInput() + "` is not a valid path",
          "Check it, and use a UTF-8 locale for accents.");
    }
  }

  public StudyDesign design() {
    return files.isEmpty()
        ? Designs.named(name).orElseThrow()
        : new UserDesign(name, files.get(0), files.get(1), files.get(2));
  }
}

package org.partid.moments;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.partid.data.Table;
import org.partid.data.internal.TextFiles;
import org.partid.method.internal.SamplingOptions;
import org.partid.moments.internal.language.ModelFile;
import org.partid.moments.internal.language.Source;

/** Finds and reads the files that a model names. */
final class ModelLoader {
  /**
   * What a model is compiled from; {@code tableBytes} is the most memory for a table of resamples.
   */
  record Inputs(
      String source,
      ModelFile file,
      Table table,
      Optional<Table> firstStageData,
      long tableBytes) {}

  private ModelLoader() {}

  /** Reads a model file; with other data than it names, if that is not null. */
  static Model load(Path file, @Nullable Path data, Map<String, Setting> options) {
    var parsed = new ModelFile(file.toString(), TextFiles.readShort(file));
    Map<String, Setting> settings = new HashMap<>();
    parsed
        .options()
        .forEach((name, value) -> settings.put(name, new Setting(value.text(), value.place())));
    settings.putAll(options);
    Table table =
        Table.read(
            data != null ? data : dataPath(file, parsed.data()), SamplingOptions.dialect(settings));
    return new Model(
        new Inputs(
            file.toString(),
            parsed,
            table,
            firstStageData(file, parsed),
            RowwiseMoments.TABLE_BYTES),
        Sampling.withDefaults());
  }

  /** Compiles a text; a first stage's own data is found from the working folder. */
  static Model parse(String name, String text, Table data) {
    var parsed = new ModelFile(name, text);
    return new Model(
        new Inputs(
            name,
            parsed,
            data,
            firstStageData(Path.of("model"), parsed),
            RowwiseMoments.TABLE_BYTES),
        Sampling.withDefaults());
  }

  private static Optional<Table> firstStageData(Path file, ModelFile parsed) {
    return parsed
        .stage()
        .flatMap(ModelFile.Stage::data)
        .map(name -> Table.read(dataPath(file, name)));
  }

  private static Path dataPath(Path file, Source data) {
    String remedy =
        "Give the path from the model file's folder, or name the main data with --data.";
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
}

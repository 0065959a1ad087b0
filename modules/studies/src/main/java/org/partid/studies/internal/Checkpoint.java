package org.partid.studies.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.partid.data.InputException;
import org.partid.data.internal.TextFiles;
import org.partid.moments.internal.Words;

/**
 * A folder with a study's settings, and a line for each unit that is finished. A line has a
 * checksum, so one that a crash cut short is done again. For one thread.
 */
final class Checkpoint implements AutoCloseable {
  private static final String FLAG = "--checkpoint";
  private static final String FORMAT = "format";
  private static final String SETTINGS = "settings.txt";
  private static final String RESULTS = "results.txt";
  private static final long SYNC_NANOS = 5_000_000_000L;

  private final Path folder;
  private final FileChannel results;
  private long synced = System.nanoTime();

  private Checkpoint(Path folder, FileChannel results) {
    this.folder = folder;
    this.results = results;
  }

  /**
   * Opens a folder, or starts one, and passes on the units that it holds.
   *
   * @throws InputException if it is another study's, is in use, or cannot be written
   */
  static Checkpoint open(Path folder, Plan plan, Engine.Sink sink, Consumer<String> warnings) {
    try {
      Files.createDirectories(folder);
      Path file = folder.resolve(RESULTS);
      if (!Files.exists(folder.resolve(SETTINGS)) && Files.exists(file) && Files.size(file) > 0) {
        throw new InputException(
            FLAG, folder + " has a " + RESULTS + " but no " + SETTINGS, "Name a new folder.");
      }
      if (Files.exists(folder.resolve(SETTINGS))) {
        requireSame(folder, plan);
      }
      var checkpoint =
          new Checkpoint(
              folder,
              FileChannel.open(
                  file,
                  StandardOpenOption.CREATE,
                  StandardOpenOption.READ,
                  StandardOpenOption.WRITE));
      try {
        checkpoint.claim(plan);
        checkpoint.read(plan, sink, warnings);
        return checkpoint;
      } catch (IOException | RuntimeException e) {
        checkpoint.results.close();
        throw e;
      }
    } catch (IOException e) {
      throw unwritable(folder);
    }
  }

  private static InputException unwritable(Path folder) {
    return new InputException(
        FLAG,
        folder + " cannot be read and written",
        "Name a folder in which you may write, on a disk with room.");
  }

  private static Map<String, String> settings(Plan plan) {
    Map<String, String> settings = new LinkedHashMap<>(Map.of(FORMAT, "1"));
    settings.putAll(plan.identity());
    return settings;
  }

  private void claim(Plan plan) throws IOException {
    boolean free;
    try {
      free = results.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      free = false;
    }
    if (!free) {
      throw new InputException(
          FLAG, "another study is running in " + folder, "Wait for it, or name another folder.");
    }
    if (!Files.exists(folder.resolve(SETTINGS))) {
      var text = new StringBuilder();
      settings(plan)
          .forEach((name, value) -> text.append(name).append(": ").append(value).append('\n'));
      TextFiles.write(folder.resolve(SETTINGS), out -> out.append(text));
    }
    requireSame(folder, plan);
  }

  private static void requireSame(Path folder, Plan plan) {
    Map<String, String> stored = new HashMap<>();
    TextFiles.read(folder.resolve(SETTINGS))
        .lines()
        .map(line -> line.split(":", 2))
        .filter(parts -> parts.length == 2)
        .forEach(parts -> stored.put(parts[0], parts[1].strip()));
    settings(plan)
        .forEach(
            (name, value) -> {
              String was = stored.get(name);
              if (value.equals(was)) {
                return;
              }
              String cause =
                  was == null || name.equals(FORMAT)
                      ? "its " + SETTINGS + " is not one that this version wrote"
                      : name.equals("cells")
                          ? "its cells, its model or its study file differ"
                          : "it has %s `%s`, not `%s`".formatted(name, was, value);
              throw new InputException(
                  FLAG,
                  folder + " holds a checkpoint from other settings: " + cause,
                  "Repeat the command that made it, or name a new folder.");
            });
  }

  private void read(Plan plan, Engine.Sink sink, Consumer<String> warnings) throws IOException {
    // Closing the reader would close the channel, and with it the lock.

    var lines = new BufferedReader(Channels.newReader(results, StandardCharsets.ISO_8859_1));
    int damaged = 0;
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      String[] parts = line.split("\t", 3);
      if (parts.length == 3
          && parts[0].equals(checksum(parts[1] + "\t" + parts[2]))
          && Integer.parseInt(parts[1]) < plan.units()) {
        sink.accept(Integer.parseInt(parts[1]), parts[2]);
      } else if (!line.isEmpty()) {
        damaged++;
      }
    }
    var last = ByteBuffer.allocate(1);
    results.position(results.size());
    if (results.size() > 0 && results.read(last, results.size() - 1) == 1 && last.get(0) != '\n') {
      write("\n");
    }
    if (damaged > 0) {
      warnings.accept(
          "%s had %s cut short or damaged, whose work was done again"
              .formatted(folder.resolve(RESULTS), Words.count(damaged, "line")));
    }
  }

  private static String checksum(String text) {
    var sum = new CRC32();
    sum.update(text.getBytes(StandardCharsets.ISO_8859_1));
    return HexFormat.of().toHexDigits((int) sum.getValue());
  }

  void add(int unit, String outcomes) {
    String text = unit + "\t" + outcomes;
    try {
      write(checksum(text) + "\t" + text + "\n");
      if (System.nanoTime() - synced > SYNC_NANOS) {
        results.force(false);
        synced = System.nanoTime();
      }
    } catch (IOException e) {
      throw unwritable(folder);
    }
  }

  private void write(String text) throws IOException {
    ByteBuffer bytes = StandardCharsets.ISO_8859_1.encode(text);
    while (bytes.hasRemaining()) {
      results.write(bytes);
    }
  }

  @Override
  public void close() {
    try {
      results.close();
    } catch (IOException e) {
      throw unwritable(folder);
    }
  }
}

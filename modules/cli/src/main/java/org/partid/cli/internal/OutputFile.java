package org.partid.cli.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.partid.data.InputException;
import org.partid.data.internal.TextFiles;

/** A file that a flag names, which is known to be writable before the work for it starts. */
final class OutputFile {
  final Path path;
  private final String flag;

  /** Refuses a path at which no file can be made. */
  OutputFile(Path path, String flag) {
    this.path = path;
    this.flag = flag;
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw refusal(Files.isDirectory(path) ? "it is a folder" : "it is not a plain file");
    }
    if (Files.exists(path) && !Files.isWritable(path)) {
      throw refusal("it is read-only");
    }
    try {
      // Only making a file shows that one can be made. Its name is as long as the real draft's.
      Files.delete(Files.createTempFile(folder(), path.getFileName() + ".", ".part"));
    } catch (IOException e) {
      throw refusal(reason(e));
    }
  }

  Path folder() {
    return Objects.requireNonNull(path.toAbsolutePath().getParent());
  }

  /** Writes it whole, or not at all. */
  void write(String text) {
    try {
      // Half a surrogate pair, which a YAML escape can give, becomes a question mark.
      String whole = new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
      TextFiles.write(path, out -> out.write(whole));
    } catch (IOException e) {
      throw refusal(reason(e));
    }
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "its folder does not exist";
    }
    if (cause instanceof AccessDeniedException) {
      return "its folder may not be written to";
    }
    return String.valueOf(
        cause instanceof FileSystemException system ? system.getReason() : cause.getMessage());
  }

  private InputException refusal(String reason) {
    return new InputException(
        flag,
        path + " cannot be written: " + reason,
        "Name a file in a folder that exists, and that you may write to.");
  }
}

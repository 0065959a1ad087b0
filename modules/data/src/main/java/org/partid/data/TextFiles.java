package org.partid.data;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.function.Supplier;

/** Reads a text file in whichever common encoding it was saved. */
public final class TextFiles {
  private static final byte[] UTF_8_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

  private TextFiles() {}

  /**
   * Returns a file's text: UTF-16 if it is marked so, else UTF-8 if it is valid, else Windows-1252.
   *
   * @throws InputException if it cannot be read, or is not text
   */
  public static String read(Path file) {
    var text = new StringWriter();
    try (Reader reader = open(file).get()) {
      reader.transferTo(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Something to write. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  /** Writes a file in UTF-8, whole or not at all. */
  public static void write(Path file, Content content) throws IOException {
    Path part =
        file.resolveSibling(file.getFileName() + "." + ProcessHandle.current().pid() + ".part");
    try {
      try (Writer out = Files.newBufferedWriter(part)) {
        content.writeTo(out);
      }
      Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(part);
    }
  }

  /** Returns the same text, to be read any number of times with only its bytes held in memory. */
  static Supplier<BufferedReader> open(Path file) {
    byte[] bytes = bytes(file);
    Charset charset = charset(bytes);
    int width = charset.equals(StandardCharsets.UTF_16) ? 2 : 1;
    for (int at = 0; at + width <= bytes.length; at += width) {
      if (bytes[at] == 0 && bytes[at + width - 1] == 0) {
        throw new InputException(
            file.toString(), "this is not a text file", "Save it as text in UTF-8; data, as CSV.");
      }
    }
    boolean marked =
        charset.equals(StandardCharsets.UTF_8)
            && Arrays.equals(UTF_8_MARK, Arrays.copyOf(bytes, 3));
    int start = marked ? UTF_8_MARK.length : 0;
    return () ->
        new BufferedReader(
            new InputStreamReader(
                new ByteArrayInputStream(bytes, start, bytes.length - start), charset));
  }

  private static byte[] bytes(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (NoSuchFileException e) {
      throw new InputException(file.toString(), "there is no such file", "Check the path.");
    } catch (IOException e) {
      throw new InputException(
          file.toString(),
          Files.isDirectory(file) ? "this is a folder" : "the file cannot be read",
          "Name a file that you have permission to read.");
    }
  }

  private static Charset charset(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    if (mark == 0xFFFE || mark == 0xFEFF) {
      return StandardCharsets.UTF_16;
    }
    var strict = StandardCharsets.UTF_8.newDecoder();
    try (var reader = new InputStreamReader(new ByteArrayInputStream(bytes), strict)) {
      reader.transferTo(Writer.nullWriter());
      return StandardCharsets.UTF_8;
    } catch (IOException e) {
      return Charset.forName("windows-1252");
    }
  }
}

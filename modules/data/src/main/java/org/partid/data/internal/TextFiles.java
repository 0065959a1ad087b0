package org.partid.data.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.partid.data.InputException;

/** Reads a text file in whichever common encoding it was saved, and writes one. */
public final class TextFiles {
  /** The most bytes of a file that people write by hand: a model, or a study. */
  public static final int MOST_SHORT_BYTES = 1_000_000;

  public static final Charset WINDOWS = Charset.forName("windows-1252");

  private TextFiles() {}

  /**
   * Returns a file's text: UTF-16 if it starts so, else UTF-8 if it is valid, else Windows-1252.
   *
   * @throws InputException if it cannot be read, or is not text
   */
  public static String read(Path file) {
    return Contents.withinHeap(file, () -> read(new Contents(file)));
  }

  /** Returns the text of a file that may have only {@link #MOST_SHORT_BYTES}. */
  public static String readShort(Path file) {
    return read(new Contents(file, MOST_SHORT_BYTES));
  }

  private static String read(Contents file) {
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

  /** Returns a file's text, to be read any number of times with only its bytes held in memory. */
  public static Supplier<BufferedReader> open(Contents file) {
    Charset charset = charset(file);
    Supplier<BufferedReader> whole =
        () -> new BufferedReader(new InputStreamReader(file.open(), charset));
    try (Reader text = whole.get()) {
      char[] block = new char[1 << 14];
      for (int read = text.read(block); read >= 0; read = text.read(block)) {
        if (String.valueOf(block, 0, read).indexOf(0) >= 0) {
          throw new InputException(
              file.source,
              "this is not a text file",
              "Save it as text in UTF-8; data, as CSV, .xlsx or Stata's .dta.");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return () -> withoutMarks(whole.get());
  }

  /** A file that was saved twice can have two byte-order marks. */
  private static BufferedReader withoutMarks(BufferedReader text) {
    try {
      do {
        text.mark(1);
      } while (text.read() == '\uFEFF');
      text.reset();
      return text;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Charset charset(Contents file) {
    byte[] start = file.first(4);
    // With no mark, UTF-16 shows by the zero beside each Latin letter.
    String zeros =
        IntStream.range(0, start.length)
            .mapToObj(k -> start[k] == 0 ? "0" : "x")
            .collect(Collectors.joining());
    if (file.startsWith("\u00FF\u00FE") || zeros.equals("x0x0")) {
      return StandardCharsets.UTF_16LE;
    }
    if (file.startsWith("\u00FE\u00FF") || zeros.equals("0x0x")) {
      return StandardCharsets.UTF_16BE;
    }
    try (var reader = new InputStreamReader(file.open(), StandardCharsets.UTF_8.newDecoder())) {
      reader.transferTo(Writer.nullWriter());
      return StandardCharsets.UTF_8;
    } catch (IOException e) {
      return WINDOWS;
    }
  }
}

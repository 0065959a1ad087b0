package org.partid.data;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a text file in whichever common encoding it was saved. */
public final class TextFiles {
  private TextFiles() {}

  /**
   * Returns a file's text: UTF-16 if it is marked so, else UTF-8 if it is valid, else Windows-1252.
   *
   * @throws InputException if it cannot be read, or is not text
   */
  public static String read(Path file) {
    String text = decode(bytes(file));
    if (text.indexOf('\0') >= 0) {
      throw new InputException(
          file.toString(), "this is not a text file", "Save it as text in UTF-8; data, as CSV.");
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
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

  private static String decode(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    if (mark == 0xFFFE || mark == 0xFEFF) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}

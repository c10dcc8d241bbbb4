package io.shortlist.prep.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shortlist.prep.table.BadRowException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.regex.Pattern;

/** Reads bytes as UTF-8, or as Windows-1252 where they are not UTF-8 and nothing says they are. */
public final class TextDecoder {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /** What other code pages look like as Windows-1252: gaps, runs of accents, or paired symbols. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile("\ufffd|[^\\p{ASCII}]{4}|[\u00a1-\u00aa\u00ac-\u00ba\u00bc-\u00bf]{2}");

  private final CharsetDecoder utf8 = UTF_8.newDecoder();
  private final boolean strict;
  private boolean fellBack;

  public TextDecoder(boolean strict) {
    this.strict = strict;
  }

  public String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    if (text.indexOf('\0') >= 0) {
      throw new BadRowException("the text has a NUL character, a sign of a damaged file");
    }
    if (text.indexOf('\ufffd') < 0 || isUtf8(bytes, from, to)) {
      return text;
    }
    boolean partlyUtf8 = text.chars().anyMatch(c -> c > 127 && c != '\ufffd');
    text = new String(bytes, from, to - from, WINDOWS);
    if (strict || partlyUtf8 || NOT_WESTERN.matcher(text).find()) {
      throw BadRowException.ofWholeFile(
          "the text is not valid UTF-8. Save the file as UTF-8", ", or name its --encoding");
    }
    fellBack = true;
    return text;
  }

  /** The text without the blank and invisible characters that pasting leaves around it. */
  public static String trimmed(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isBlank(text.charAt(from))) {
      from++;
    }
    while (to > from && isBlank(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isBlank(char c) {
    return c == '\t'
        || Character.isSpaceChar(c)
        || "\u200b\u200e\u200f\u202a\u202c\u2060\ufeff".indexOf(c) >= 0;
  }

  private boolean isUtf8(byte[] bytes, int from, int to) {
    try {
      utf8.decode(ByteBuffer.wrap(bytes, from, to - from));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  public boolean fellBack() {
    return fellBack;
  }
}

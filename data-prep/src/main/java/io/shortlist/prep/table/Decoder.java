package io.shortlist.prep.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;

/** Reads bytes as UTF-8, or as Windows-1252 where they are not UTF-8 and nothing says they are. */
final class Decoder {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private final CharsetDecoder utf8 = UTF_8.newDecoder();
  private final boolean strict;
  private boolean fellBack;

  Decoder(boolean strict) {
    this.strict = strict;
  }

  String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    if (text.indexOf('\ufffd') < 0 || isUtf8(bytes, from, to)) {
      return text;
    }
    text = new String(bytes, from, to - from, WINDOWS);
    if (strict || text.indexOf('\ufffd') >= 0) {
      throw new BadRowException(
          "the text is not valid UTF-8. If the file has another encoding, name it with --encoding");
    }
    fellBack = true;
    return text;
  }

  private boolean isUtf8(byte[] bytes, int from, int to) {
    try {
      utf8.decode(ByteBuffer.wrap(bytes, from, to - from));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  boolean fellBack() {
    return fellBack;
  }
}

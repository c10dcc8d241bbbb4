package io.shortlist.prep.scan;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Whether ids come in rising order: as text, or as numbers do, where the shorter is the smaller.
 */
public final class IdOrder implements Serializable {
  private static final long serialVersionUID = 1L;

  private boolean asText = true;
  private boolean asNumbers = true;
  private byte[] first = {};
  private byte[] last = {};
  private int lastLength = -1;

  /** If so, the rows of one id are next to each other. */
  public boolean isRising() {
    return asText || asNumbers;
  }

  /** Takes in the next id. */
  public void add(byte[] source, int from, int to) {
    if (!isRising()) {
      return;
    } else if (lastLength < 0) {
      first = Arrays.copyOfRange(source, from, to);
    } else {
      boolean rises = Arrays.compareUnsigned(last, 0, lastLength, source, from, to) <= 0;
      asText &= rises;
      asNumbers &= lastLength == to - from ? rises : lastLength < to - from;
    }
    keep(source, from, to);
  }

  private void keep(byte[] source, int from, int to) {
    lastLength = to - from;
    last = last.length < lastLength ? new byte[2 * lastLength] : last;
    System.arraycopy(source, from, last, 0, lastLength);
  }

  /** Takes in the ids that follow these. */
  void add(IdOrder later) {
    if (later.lastLength >= 0) {
      add(later.first, 0, later.first.length);
      keep(later.last, 0, later.lastLength);
      asText &= later.asText;
      asNumbers &= later.asNumbers;
    }
  }
}

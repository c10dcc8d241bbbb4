package io.shortlist.prep.format;

import io.shortlist.prep.table.Cursor;
import java.io.IOException;
import java.util.List;

/** A cursor over lines, which tells its place by theirs. */
interface TextCursor extends Cursor {
  LineRange range();

  @Override
  default long line() {
    return range().lines.number();
  }

  @Override
  default long linesRead() {
    return range().lines.count();
  }

  @Override
  default long offset() {
    return range().lines.offset();
  }

  @Override
  default List<String> notes() {
    return range().notes();
  }

  @Override
  default void close() throws IOException {
    range().close();
  }
}

package io.shortlist.prep.format.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.RequiresPreviousReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridDecoder;
import org.apache.parquet.io.ParquetDecodingException;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the pages of one flat column in a row group. Parquet's own decoders read the
 * values, except for strings that are plain or in a dictionary. Those make most of a log, and are
 * handed on where they lie, because the library makes two objects of each.
 */
final class ColumnPages {
  private final ColumnDescriptor column;
  private final PageReader pages;
  private final boolean holdsStrings;
  private final @Nullable Dictionary dictionary;
  private final @Nullable PlainStrings words;

  /** For each row of the page, whether it has a value. */
  private boolean[] defined = {};

  private int rows;
  private int row;
  private @Nullable ValuesReader decoder;
  private @Nullable PlainStrings strings;
  private @Nullable RunLengthBitPackingHybridDecoder wordNumbers;

  /** The string that {@link #readString} found is {@code bytes[start, end)}. */
  byte[] bytes = {};

  int start;
  int end;

  ColumnPages(ColumnDescriptor column, PageReader pages) throws IOException {
    this.column = column;
    this.pages = pages;
    holdsStrings = column.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.BINARY;
    DictionaryPage page = pages.readDictionaryPage();
    dictionary =
        page == null || holdsStrings ? null : page.getEncoding().initDictionary(column, page);
    words =
        page == null || !holdsStrings
            ? null
            : new PlainStrings(rest(page.getBytes().toInputStream()), page.getDictionarySize());
  }

  /** Moves to the next row, and tells whether it has a value, which must then be read. */
  boolean next() throws IOException {
    while (row == rows) {
      open(pages.readPage());
    }
    return defined[row++];
  }

  /** The source of the page's values. */
  ValuesReader decoder() {
    if (decoder == null) {
      throw new IllegalStateException("Strings are read by readString");
    }
    return decoder;
  }

  void readString() throws IOException {
    PlainStrings source = strings;
    if (source == null) {
      bytes = decoder().readBytes().getBytesUnsafe();
      start = 0;
      end = bytes.length;
      return;
    }
    int index = wordNumbers == null ? source.next++ : wordNumbers.readInt();
    bytes = source.bytes;
    start = source.ends[index] + Integer.BYTES;
    end = source.ends[index + 1];
  }

  private void open(@Nullable DataPage page) throws IOException {
    if (page == null) {
      throw new ParquetDecodingException("a column has fewer values than its row group has rows");
    }
    rows = page.getValueCount();
    row = 0;
    defined = rows > defined.length ? new boolean[rows] : defined;
    if (page instanceof DataPageV1 first) {
      ByteBufferInputStream in = first.getBytes().toInputStream();
      first
          .getRlEncoding()
          .getValuesReader(column, ValuesType.REPETITION_LEVEL)
          .initFromPage(rows, in);
      ValuesReader levels =
          first.getDlEncoding().getValuesReader(column, ValuesType.DEFINITION_LEVEL);
      levels.initFromPage(rows, in);
      openValues(first.getValueEncoding(), in, define(levels::readInteger));
    } else {
      DataPageV2 second = (DataPageV2) page;
      BytesInput levels = second.getDefinitionLevels();
      int values =
          define(
              column.getMaxDefinitionLevel() == 0
                  ? () -> 0
                  : new RunLengthBitPackingHybridDecoder(1, levels.toInputStream())::readInt);
      openValues(second.getDataEncoding(), second.getData().toInputStream(), values);
    }
  }

  private interface Levels {
    int next() throws IOException;
  }

  /** Returns how many of the page's rows have a value. */
  private int define(Levels levels) throws IOException {
    int level = column.getMaxDefinitionLevel();
    int values = 0;
    for (int at = 0; at < rows; at++) {
      defined[at] = levels.next() == level;
      values += defined[at] ? 1 : 0;
    }
    return values;
  }

  private void openValues(Encoding encoding, ByteBufferInputStream in, int values)
      throws IOException {
    strings = null;
    wordNumbers = null;
    if (values == 0) {
      return;
    } else if (encoding.usesDictionary() && dictionary == null && words == null) {
      throw new ParquetDecodingException("a column lacks its dictionary");
    } else if (holdsStrings && encoding == Encoding.PLAIN) {
      strings = new PlainStrings(rest(in), values);
      return;
    } else if (holdsStrings && encoding.usesDictionary()) {
      strings = words;
      wordNumbers = new RunLengthBitPackingHybridDecoder(in.read(), in);
      return;
    }
    ValuesReader previous = decoder;
    ValuesReader own =
        encoding.usesDictionary()
            ? encoding.getDictionaryBasedValuesReader(column, ValuesType.VALUES, dictionary)
            : encoding.getValuesReader(column, ValuesType.VALUES);
    own.initFromPage(rows, in);
    // Old writers let a page's first string share a prefix with the last one of the page before.
    if (own instanceof RequiresPreviousReader follower
        && previous instanceof RequiresPreviousReader) {
      follower.setPreviousReader(previous);
    }
    decoder = own;
  }

  private static ByteBuffer rest(ByteBufferInputStream in) throws IOException {
    return in.slice(in.available());
  }
}

package io.shortlist.prep.format;

import io.shortlist.prep.table.Cursor;
import java.io.IOException;

/** One way in which rows are stored in a file. */
public interface FileFormat {
  /** As messages call it. */
  String name();

  /** Whether the file is of this format, by its content. Formats are asked in a fixed order. */
  boolean fits(FileProbe file) throws IOException;

  /**
   * Stands before the rows that belong to a range of the file's bytes. Ranges that cover the file
   * give each row once.
   */
  Cursor open(FileProbe file, long start, long end) throws IOException;

  /**
   * Whether it has lines. Formats that do can be read together, and others only with their like.
   */
  default boolean isText() {
    return false;
  }

  /** Whether reading can start in the middle of the file. */
  default boolean isSplittable() {
    return true;
  }
}

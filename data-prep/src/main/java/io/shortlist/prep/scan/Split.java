package io.shortlist.prep.scan;

import io.shortlist.prep.files.DataFile;
import java.io.Serializable;

/** The rows of a file that belong to a range of its bytes; for text, of its unpacked bytes. */
final class Split implements Serializable {
  private static final long serialVersionUID = 1L;

  final int index;
  final int fileIndex;
  final DataFile file;
  final long start;
  final long end;

  Split(int index, int fileIndex, DataFile file, long start, long end) {
    this.index = index;
    this.fileIndex = fileIndex;
    this.file = file;
    this.start = start;
    this.end = end;
  }
}

package io.shortlist.prep.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.prep.files.DataFile;
import io.shortlist.prep.table.Cells;
import io.shortlist.prep.table.Cursor;
import io.shortlist.prep.table.Layout;
import io.shortlist.prep.table.Values;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Adds to a file's rows the columns that its folders give, unless it has such columns itself. */
public final class PartitionCursor implements Cursor {
  private final Cursor rows;
  private final Map<String, String> folders;
  private final byte[][] values;
  private final int own;
  private final Layout layout;
  private @Nullable Cells current;

  private PartitionCursor(Cursor rows, Map<String, String> folders) {
    this.rows = rows;
    this.folders = folders;
    values = folders.values().stream().map(value -> value.getBytes(UTF_8)).toArray(byte[][]::new);
    own = rows.layout().width();
    layout = rows.layout().withFolders(folders.keySet());
  }

  public static Cursor of(Cursor rows, DataFile file) {
    Map<String, String> folders = file.partitions();
    folders
        .keySet()
        .removeIf(name -> rows.layout().names().stream().anyMatch(name::equalsIgnoreCase));
    return folders.isEmpty() || rows.layout().width() <= 0
        ? rows
        : new PartitionCursor(rows, folders);
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public boolean next() throws IOException {
    current = null;
    return rows.next();
  }

  @Override
  public void select(Collection<Integer> ids, Collection<Integer> others) {
    rows.select(ids, others);
  }

  @Override
  public Cells cells() {
    if (current == null) {
      current = rows.cells();
      if (current.count() >= own) {
        current.truncate(own);
        for (byte[] value : values) {
          current.add(value, 0, value.length);
        }
      }
    }
    return current;
  }

  @Override
  public JsonNode document() {
    ObjectNode row = (ObjectNode) rows.document();
    folders.forEach((name, value) -> row.putIfAbsent(name, Values.NODES.textNode(value)));
    return row;
  }

  @Override
  public @Nullable JsonNode value(int column) {
    return column < own ? rows.value(column) : null;
  }

  @Override
  public List<String> upcoming(int column) {
    return column < own ? rows.upcoming(column) : List.of();
  }

  @Override
  public long line() {
    return rows.line();
  }

  @Override
  public long linesRead() {
    return rows.linesRead();
  }

  @Override
  public long offset() {
    return rows.offset();
  }

  @Override
  public String raw() {
    return rows.raw();
  }

  @Override
  public List<String> notes() {
    return rows.notes();
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}

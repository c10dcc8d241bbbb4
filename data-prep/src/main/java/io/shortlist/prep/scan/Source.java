package io.shortlist.prep.scan;

import io.shortlist.prep.table.ReadOptions;
import io.shortlist.prep.table.TableKind;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;

/** Where rows are. Every source hands them to a {@link Reading} through the same cursors. */
public interface Source {
  /** As messages call it. */
  String name();

  /** Reads all rows once, on the executors. The caller must check the scan, and close it. */
  Scan scan(SparkSession spark, Reading reading);

  /** Reads a small table on the driver, as {@link SideTable} does, and returns what was assumed. */
  List<String> read(
      Configuration conf, TableKind kind, ReadOptions options, SideTable.RowReader reader);
}

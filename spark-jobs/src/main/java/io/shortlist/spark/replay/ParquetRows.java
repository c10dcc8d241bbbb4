package io.shortlist.spark.replay;

import com.fasterxml.jackson.databind.JsonNode;
import io.shortlist.spark.output.Folder;
import java.io.Closeable;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.parquet.schema.Type;

/** Writes flat JSON rows as one Parquet file, from the driver and without starting Spark SQL. */
final class ParquetRows implements Closeable {
  private final MessageType schema;
  private final ParquetWriter<Group> writer;

  /** The columns are in the syntax of a Parquet schema. */
  ParquetRows(Folder folder, String name, String columns) throws IOException {
    schema = MessageTypeParser.parseMessageType("message row {" + columns + "}");
    writer =
        ExampleParquetWriter.builder(folder.resolve(name))
            .withConf(new Configuration(folder.files().getConf()))
            .withType(schema)
            .build();
  }

  void write(JsonNode row) throws IOException {
    Group group = new SimpleGroup(schema);
    for (Type column : schema.getFields()) {
      String name = column.getName();
      if (row.hasNonNull(name)) {
        JsonNode cell = row.path(name);
        switch (column.asPrimitiveType().getPrimitiveTypeName()) {
          case BOOLEAN -> group.add(name, cell.asBoolean());
          case INT32 -> group.add(name, cell.asInt());
          case INT64 -> group.add(name, cell.asLong());
          case DOUBLE -> group.add(name, cell.asDouble());
          default -> group.add(name, cell.asText());
        }
      }
    }
    writer.write(group);
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}

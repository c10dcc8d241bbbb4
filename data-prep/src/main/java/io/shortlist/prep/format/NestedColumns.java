package io.shortlist.prep.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shortlist.prep.table.Column;
import io.shortlist.prep.table.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * The columns of typed rows: the top-level fields, and then the nested ones by dotted names. Every
 * format describes its rows by an example, in which a map is an object without keys.
 */
public final class NestedColumns {
  /** JSON may use ids as keys, of which there is no end. */
  private static final int MOST_NESTED = 300;

  private final List<Column> columns = new ArrayList<>();
  private final Collection<String> stated;
  private int nested;

  private NestedColumns(Collection<String> stated) {
    this.stated = stated;
  }

  /** The keys of maps are not known, so they become columns only as {@code stated} names them. */
  public static List<Column> of(ObjectNode example, Collection<String> stated) {
    List<String> names = new ArrayList<>();
    List<JsonNode> values = new ArrayList<>();
    example.fieldNames().forEachRemaining(names::add);
    example.forEach(values::add);
    return of(names, values, stated);
  }

  /** The same for fields whose names may repeat. */
  public static List<Column> of(
      List<String> names, List<JsonNode> examples, Collection<String> stated) {
    NestedColumns all = new NestedColumns(stated);
    for (int field = 0; field < names.size(); field++) {
      all.columns.add(
          new Column(
              names.get(field),
              kind(examples.get(field), false),
              Column.Place.OWN,
              field,
              List.of()));
    }
    for (int field = 0; field < names.size(); field++) {
      all.descend(all.columns.get(field), examples.get(field), false);
    }
    return all.columns;
  }

  private void descend(Column parent, JsonNode value, boolean listed) {
    if (value.isArray()) {
      descend(parent, value.path(0), true);
      return;
    }
    String prefix = parent.name() + ".";
    if (value.isObject() && value.isEmpty()) {
      stated.stream()
          .filter(name -> name.startsWith(prefix))
          .forEach(
              name ->
                  add(
                      parent,
                      List.of(name.substring(prefix.length()).split("\\.")),
                      kind(value.path(0), listed)));
    }
    value
        .fieldNames()
        .forEachRemaining(
            key -> {
              if (nested++ < MOST_NESTED
                  || stated.stream().anyMatch(name -> name.startsWith(prefix + key))) {
                descend(
                    add(parent, List.of(key), kind(value.get(key), listed)),
                    value.get(key),
                    listed);
              }
            });
  }

  private Column add(Column parent, List<String> keys, Column.Kind kind) {
    List<String> path = Stream.concat(parent.path().stream(), keys.stream()).toList();
    Column column =
        new Column(
            parent.name() + "." + String.join(".", keys),
            kind,
            Column.Place.NESTED,
            parent.field(),
            path);
    columns.add(column);
    return column;
  }

  private static Column.Kind kind(JsonNode value, boolean listed) {
    if (value.isArray()) {
      return kind(value.path(0), true);
    } else if (value.isObject()) {
      return Column.Kind.RECORD;
    } else if (listed) {
      return Column.Kind.LIST;
    }
    return value.isNumber() || value.isBoolean() ? Column.Kind.NUMBER : Column.Kind.TEXT;
  }

  /** An example that has the keys of both, and in each list one element that stands for all. */
  public static JsonNode merged(JsonNode example, JsonNode value) {
    if (value.isObject()) {
      ObjectNode object = example instanceof ObjectNode known ? known : Values.NODES.objectNode();
      value
          .fieldNames()
          .forEachRemaining(key -> object.set(key, merged(object.path(key), value.get(key))));
      return object;
    }
    if (value.isArray()) {
      JsonNode element = example.path(0);
      for (JsonNode next : value) {
        element = merged(element, next);
      }
      return Values.NODES.arrayNode().add(element);
    }
    return example.isMissingNode() || example.isNull() ? value : example;
  }
}

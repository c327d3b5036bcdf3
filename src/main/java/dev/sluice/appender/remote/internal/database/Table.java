package dev.sluice.appender.remote.internal.database;

import dev.sluice.spi.CheckContext;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where rows go. The names are as the config spells them, with their quotes. */
public record Table(@Nullable String schema, String name, List<TableColumn> columns) {
  /** Checks what no single column can. */
  public void check(CheckContext context, String schemaOption) {
    checkName(context, schemaOption, schema);
    checkName(context, "table", name);
    Rows.checkDistinct(context, "columns", columns);
    if (!columns.isEmpty() && boundColumns().isEmpty()) {
      context.error("columns", "are all literal, so a row would say nothing of its event");
    }
  }

  /** A name that is missing is left to the option's own constraint. */
  static void checkName(CheckContext context, String option, @Nullable String identifier) {
    if (identifier != null
        && context.isSet(option)
        && !identifier.matches("[\\p{L}_][\\p{L}\\d_$]*|\"[^\"]+\"|`[^`]+`")) {
      context.error(option, "must be a plain SQL name, or one in SQL's quotes");
    }
  }

  public static String unquoted(String identifier) {
    return identifier.replaceAll("^[\"`]|[\"`]$", "");
  }

  public String qualifiedName() {
    return (schema == null ? "" : schema + ".") + name;
  }

  /** The columns that have a parameter in {@link #insertStatement}, in its order. */
  public List<TableColumn> boundColumns() {
    return columns.stream().filter(TableColumn::bindsValue).toList();
  }

  /** Valid as SQL and as CQL. */
  public String insertStatement() {
    return "INSERT INTO "
        + qualifiedName()
        + columns.stream().map(Column::name).collect(Collectors.joining(", ", " (", ")"))
        + columns.stream()
            .map(TableColumn::expression)
            .collect(Collectors.joining(", ", " VALUES (", ")"));
  }
}

package dev.sluice.convert.internal.log4j2;

import dev.sluice.convert.internal.block.Options;
import dev.sluice.convert.internal.block.Variables;

/** Reads the appenders that write to a database. */
final class DatabaseAppenders {
  private DatabaseAppenders() {}

  /** Returns whether it is one of them. */
  static boolean read(Plugin appender, Location location) {
    switch (appender.kind()) {
      case "jdbc" -> jdbc(appender, location);
      case "cassandra" -> cassandra(appender, location);
      case "nosql" -> {
        appender.differs("the documents now have the fields of the json layout");
        for (Plugin provider : appender.all("MongoDb", "MongoDb3", "MongoDb4")) {
          RemoteOptions.copy(
              provider,
              "mongodb",
              "connection url",
              "databaseName database",
              "collectionName collection");
        }
      }
      case "jpa" -> {
        appender.differs("the entity no longer gets the event; list its attributes");
        RemoteOptions.copy(
            appender, "jpa", "persistenceUnitName persistenceUnit", "entityClassName entity");
      }
      default -> {
        return false;
      }
    }
    appender.ignore(
        "bufferSize", "immediateFail", "reconnectIntervalMillis", "batched", "batchType");
    return true;
  }

  private static void jdbc(Plugin appender, Location location) {
    for (Plugin source : appender.all("DriverManager", "PoolingDriver")) {
      RemoteOptions.copy(
              source, "jdbc", "connectionString url", "userName user", "password password")
          .put("properties", RemoteOptions.properties(source));
      source.ignore("driverClassName", "poolName", "PoolableConnectionFactory");
    }
    appender
        .all("DataSource")
        .forEach(source -> RemoteOptions.copy(source, "jdbc", "jndiName dataSource"));
    Options options = appender.notes().put("type", "jdbc");
    String table = appender.text("tableName", "");
    int dot = Variables.areIn(table) ? -1 : table.lastIndexOf('.');
    options
        .put("schema", dot < 0 ? null : table.substring(0, dot))
        .put("table", table.substring(dot + 1));
    appender.ignore("truncateStrings");
    columns(appender, location);
  }

  private static void cassandra(Plugin appender, Location location) {
    Options options =
        RemoteOptions.copy(
            appender,
            "cassandra",
            "keyspace keyspace",
            "table table",
            "username user",
            "password password");
    options.put("tls", appender.flag("useTls", false) ? true : null);
    for (Plugin address : appender.all("SocketAddress")) {
      options.add(
          "contactPoints", address.text("host", "localhost") + ":" + address.text("port", "9042"));
    }
    appender.ignore("clusterName");
    columns(appender, location);
  }

  private static void columns(Plugin appender, Location location) {
    appender.differs("times are now stored in UTC, and a value that is too long needs maxLength");
    for (Plugin column : appender.all("Column", "ColumnMapping")) {
      String pattern = column.deferred("pattern");
      String literal = column.text("literal");
      boolean isTime =
          column.flag("isEventTimestamp", false)
              || column.text("columnType", column.text("type", "")).matches(".*(Date|Timestamp)");
      column.ignore("isUnicode", "isClob");
      appender
          .notes()
          .add(
              "columns",
              new Options()
                  .put("name", column.text("name"))
                  .put("type", isTime && literal == null ? "timestamp" : null)
                  .put(
                      "pattern",
                      pattern == null || isTime ? null : Patterns.ofPart(pattern, column, location))
                  .put("literal", literal));
    }
  }
}

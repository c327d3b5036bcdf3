package dev.sluice.dropwizard.internal;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.dropwizard.core.server.AbstractServerFactory;
import io.dropwizard.core.server.ServerFactory;
import io.dropwizard.logging.common.AppenderFactory;
import io.dropwizard.request.logging.LogbackAccessRequestLogFactory;
import io.dropwizard.request.logging.RequestLogFactory;
import io.dropwizard.request.logging.old.LogbackClassicRequestLogFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TimeZone;
import org.eclipse.jetty.server.RequestLog;
import org.jspecify.annotations.Nullable;

/**
 * Sluice's versions of Dropwizard's two request logs. Dropwizard still reads each request, as only
 * it knows its version of Jetty; one appender then hands the request to Sluice. They extend
 * Dropwizard's factories, since services cast to those.
 */
final class RequestLogFactories {
  private RequestLogFactories() {}

  /** Gives the server Sluice's version of its request log. Returns null if there is none. */
  static @Nullable RequestSection adopt(ServerFactory server) {
    if (!(server instanceof AbstractServerFactory stock)) {
      return null;
    }
    RequestLogFactory<?> given = stock.getRequestLogFactory();
    ObjectNode tree = JsonNodeFactory.instance.objectNode();
    List<@Nullable AppenderFactory<?>> appenders = new ArrayList<>();
    if (given.getClass() == LogbackAccessRequestLogFactory.class) {
      appenders.addAll(((LogbackAccessRequestLogFactory) given).getAppenders());
    } else if (given.getClass() == LogbackClassicRequestLogFactory.class) {
      appenders.addAll(((LogbackClassicRequestLogFactory) given).getAppenders());
    } else {
      return given instanceof Access access
          ? access.section
          : given instanceof Classic classic ? classic.section : null;
    }
    tree.set(
        "appenders", FactoryTrees.appenders(appenders.stream().filter(Objects::nonNull).toList()));
    stock.setRequestLogFactory(replace(given, tree, appenders));
    return adopt(server);
  }

  /** {@code appenders} has null for each of the tree's that Dropwizard cannot read. */
  static RequestLogFactory<?> replace(
      Object stock, JsonNode tree, List<@Nullable AppenderFactory<?>> appenders) {
    return stock instanceof LogbackClassicRequestLogFactory classic
        ? new Classic(
            new RequestSection(tree, appenders, classic.getTimeZone()), classic.getTimeZone())
        : new Access(new RequestSection(tree, appenders, null));
  }

  @JsonTypeName("logback-access")
  static final class Access extends LogbackAccessRequestLogFactory {
    private final RequestSection section;

    Access(RequestSection section) {
      this.section = section;
      setAppenders(section.dropwizardAppenders());
    }

    @JsonIgnore
    @Override
    public boolean isEnabled() {
      return super.isEnabled() || section.needsSluice();
    }

    @Override
    public RequestLog build(String name) {
      LogbackAccessRequestLogFactory stock = new LogbackAccessRequestLogFactory();
      stock.setAppenders(section.open(getAppenders(), RequestForwarder::ofRequests));
      return stock.build(name);
    }
  }

  @JsonTypeName("classic")
  static final class Classic extends LogbackClassicRequestLogFactory {
    private final RequestSection section;

    Classic(RequestSection section, TimeZone zone) {
      this.section = section;
      setAppenders(section.dropwizardAppenders());
      setTimeZone(zone);
    }

    @JsonIgnore
    @Override
    public boolean isEnabled() {
      return super.isEnabled() || section.needsSluice();
    }

    @Override
    public RequestLog build(String name) {
      LogbackClassicRequestLogFactory stock = new LogbackClassicRequestLogFactory();
      stock.setTimeZone(getTimeZone());
      stock.setAppenders(section.open(getAppenders(), RequestForwarder::ofLines));
      return stock.build(name);
    }
  }
}

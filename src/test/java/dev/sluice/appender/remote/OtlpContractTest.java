package dev.sluice.appender.remote;

import dev.sluice.appender.remote.HttpIntake.Reply;
import dev.sluice.appender.remote.HttpIntake.Request;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceRequest;
import java.io.IOException;
import java.util.List;

/** The collector refuses a whole request for one record. */
class OtlpContractTest extends HttpMockContract {
  @Override
  String format() {
    return "otlp";
  }

  @Override
  Reply answer(Request request) throws IOException {
    List<String> bodies =
        ExportLogsServiceRequest.parseFrom(request.body())
            .getResourceLogs(0)
            .getScopeLogsList()
            .stream()
            .flatMap(scope -> scope.getLogRecordsList().stream())
            .map(record -> record.getBody().getStringValue())
            .toList();
    if (bodies.contains(poison())) {
      return new Reply(400, "");
    }
    messages.addAll(bodies);
    return Reply.OK;
  }
}

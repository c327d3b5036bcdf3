package dev.sluice.appender.remote.internal.mongodb;

import com.mongodb.MongoBulkWriteException;
import com.mongodb.MongoCommandException;
import com.mongodb.MongoException;
import com.mongodb.bulk.BulkWriteError;
import com.mongodb.client.MongoClient;
import com.mongodb.client.model.InsertManyOptions;
import dev.sluice.appender.remote.internal.FaultTranslator;
import dev.sluice.appender.remote.internal.database.PacedWriter;
import dev.sluice.spi.Appender;
import dev.sluice.spi.AppenderSetup;
import dev.sluice.spi.Batch;
import dev.sluice.spi.DestinationDownException;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bson.BsonDocument;
import org.bson.BsonMaximumSizeExceededException;
import org.jspecify.annotations.Nullable;

/**
 * Inserts documents, unordered, so that the server answers for each. An event keeps its id, so one
 * that is sent again is known as a duplicate, and counts as written.
 */
public final class MongoSender implements Appender {
  private static final int DUPLICATE_KEY = 11000;
  private static final Pattern INDEX = Pattern.compile("index: (\\S+)");

  /** Bad values and types, depth, validation, sizes, unique and other indexes. */
  private static final Set<Integer> CONTENT_CODES =
      Set.of(2, 14, 15, 52, 121, 171, 10334, DUPLICATE_KEY, 16755, 17280);

  /** Hosts, authorisation, locks, time-outs, elections, shutdowns, memory, quotas and disks. */
  private static final Set<Integer> DOWN_CODES =
      Set.of(
          6, 7, 13, 18, 24, 26, 46, 50, 64, 89, 91, 100, 112, 133, 146, 166, 189, 262, 8000, 9001,
          10107, 11600, 11601, 11602, 12501, 13435, 13436, 14031, 16500);

  private final MongoConnector connector;
  private final String database;
  private final String collection;
  private final FaultTranslator faults;
  private final PacedWriter pace;
  private @Nullable MongoClient client;

  public MongoSender(
      MongoConnector connector,
      String database,
      String collection,
      int timeoutMillis,
      FaultTranslator faults,
      AppenderSetup setup) {
    this.connector = connector;
    this.database = database;
    this.collection = collection;
    this.faults = faults;
    pace = new PacedWriter(timeoutMillis, setup);
    Documents.frame(setup);
  }

  @Override
  public void write(Batch batch) throws IOException {
    try {
      pace.write(batch, (from, to) -> insert(batch, from, to));
    } catch (DestinationDownException down) {
      // The next client reads the certificates anew.
      close();
      throw down;
    }
  }

  private void insert(Batch batch, int from, int to) throws IOException {
    List<BsonDocument> documents =
        IntStream.range(from, to).mapToObj(index -> Documents.read(batch, index)).toList();
    try {
      client = client != null ? client : connector.connect();
      client
          .getDatabase(database)
          .getCollection(collection, BsonDocument.class)
          .insertMany(documents, new InsertManyOptions().ordered(false));
    } catch (MongoBulkWriteException answer) {
      deferRefused(answer, batch, from);
    } catch (BsonMaximumSizeExceededException e) {
      throw faults.refusal(e);
    } catch (MongoCommandException e) {
      throw translate(e.getErrorCode(), e);
    } catch (MongoException e) {
      throw faults.down(e);
    }
  }

  private void deferRefused(MongoBulkWriteException answer, Batch batch, int from)
      throws IOException {
    if (answer.getWriteConcernError() != null) {
      throw faults.down(new MongoException(answer.getWriteConcernError().getMessage()));
    }
    for (BulkWriteError error : answer.getWriteErrors()) {
      if (!isStoredAlready(error)) {
        IOException fault = translate(error.getCode(), new MongoException(error.getMessage()));
        if (fault instanceof DestinationDownException) {
          throw fault;
        }
        batch.defer(from + error.getIndex(), fault);
      }
    }
  }

  /** The index is named before the key, which may hold logged text. */
  private static boolean isStoredAlready(BulkWriteError error) {
    Matcher index = INDEX.matcher(error.getMessage());
    return error.getCode() == DUPLICATE_KEY && index.find() && index.group(1).equals("_id_");
  }

  private IOException translate(int code, MongoException cause) {
    if (DOWN_CODES.contains(code)) {
      return faults.down(cause);
    }
    return CONTENT_CODES.contains(code) ? faults.refusal(cause) : faults.unclear(cause);
  }

  @Override
  public void close() {
    MongoClient closing = client;
    client = null;
    if (closing != null) {
      closing.close();
    }
  }
}

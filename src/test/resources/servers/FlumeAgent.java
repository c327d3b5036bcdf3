import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.flume.Context;
import org.apache.flume.Event;
import org.apache.flume.Transaction;
import org.apache.flume.channel.ChannelProcessor;
import org.apache.flume.channel.MemoryChannel;
import org.apache.flume.channel.ReplicatingChannelSelector;
import org.apache.flume.source.AvroSource;

/** An Avro source before a memory channel. It prints each event, with its body in Base64. */
public final class FlumeAgent {
  private FlumeAgent() {}

  public static void main(String[] args) throws Exception {
    MemoryChannel channel = new MemoryChannel();
    channel.setName("memory");
    channel.configure(
        new Context(Map.of("capacity", "10000", "byteCapacity", "2000000", "keep-alive", "0")));
    channel.start();
    ReplicatingChannelSelector selector = new ReplicatingChannelSelector();
    selector.setChannels(List.of(channel));
    AvroSource source = new AvroSource();
    source.setName("avro");
    source.configure(new Context(Map.of("bind", "127.0.0.1", "port", args[0])));
    source.setChannelProcessor(new ChannelProcessor(selector));
    source.start();
    System.out.println("ready");

    while (true) {
      Transaction transaction = channel.getTransaction();
      transaction.begin();
      Event event = channel.take();
      transaction.commit();
      transaction.close();
      if (event == null) {
        Thread.sleep(10);
      } else {
        System.out.println(
            "event\t"
                + new TreeMap<>(event.getHeaders())
                + "\t"
                + Base64.getEncoder().encodeToString(event.getBody()));
      }
    }
  }
}

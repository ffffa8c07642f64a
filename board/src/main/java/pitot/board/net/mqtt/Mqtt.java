package pitot.board.net.mqtt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.eclipse.paho.client.mqttv3.MqttException;
import pitot.board.Threads;
import pitot.board.config.BusPlan;
import pitot.board.config.InputDriver;
import pitot.board.config.MqttPlan;
import pitot.board.config.MqttPlan.Published;
import pitot.board.run.LiveBus;
import pitot.board.run.LiveInstrument;
import pitot.board.run.RunningRig;
import pitot.board.run.TopicSource;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.ConfigurationException;
import pitot.hal.AnalogIn;

/**
 * A rig's MQTT client. Give {@link RunningRig#open} its observers and its topics, and then {@link #start} it.
 * Its own thread does all that can wait for the broker, and connects again whenever it has to.
 */
public final class Mqtt implements AutoCloseable {
    private static final long FIRST_PAUSE_NANOS = 250_000_000;
    private static final long LONGEST_PAUSE_NANOS = 5_000_000_000L;
    private static final long STEADY_NANOS = 60_000_000_000L;
    private static final long CHECK_NANOS = 250_000_000;
    private static final long CLOSE_MILLIS = 1000;

    private final MqttPlan plan;
    private final Connection.Settings settings;
    private final TopicNames names;
    private final Consumer<String> log;
    private final Map<InputDriver.Topic, Subscription> subscriptions = new LinkedHashMap<>();
    private final Map<String, List<Subscription>> byTopic = new LinkedHashMap<>();
    private final Map<String, WriteWatcher> watchers = new HashMap<>();
    private final Outbox outbox = new Outbox();
    private final Thread thread = new Thread(this::run, "mqtt");
    private volatile List<Gauge> gauges = List.of();
    private String lastFailure = "";
    private volatile boolean stopping;

    /** Throws a {@link ConfigurationException} if the password or the certificates cannot be read. */
    public Mqtt(MqttPlan plan, Consumer<String> log) {
        this.plan = plan;
        this.settings = Connection.Settings.of(plan);
        this.names = new TopicNames(plan.prefix());
        this.log = log;
        thread.setDaemon(true);
    }

    /** As {@link TopicSource#follow}. */
    public AnalogIn follow(InputDriver.Topic topic) {
        return subscriptions.computeIfAbsent(topic, key -> {
            Subscription subscription = new Subscription(topic, System::nanoTime, log);
            byTopic.computeIfAbsent(topic.name(), name -> new ArrayList<>()).add(subscription);
            return subscription;
        });
    }

    /** One watcher serves all the ways into a bus, since it keeps nothing from one request to the next. */
    public List<BusObserver> observers(BusPlan bus) {
        return plan.published().contains(Published.WRITES)
                ? List.of(watchers.computeIfAbsent(bus.name(), name -> new WriteWatcher(names, this::post)))
                : List.of();
    }

    /** Starts connecting, and does not wait. Call it before the rig starts. */
    public void start(RunningRig rig) {
        watch(rig);
        rig.onRestart(() -> watch(rig));
        thread.start();
    }

    private void watch(RunningRig rig) {
        List<Gauge> found = new ArrayList<>();
        for (LiveBus bus : rig.buses()) {
            WriteWatcher watcher = watchers.get(bus.plan().name());
            if (watcher != null) {
                watcher.watch(
                        bus.instruments().stream().map(LiveInstrument::station).toList());
            }
            if (plan.published().contains(Published.OUTPUTS)) {
                bus.instruments().forEach(instrument -> found.addAll(Gauge.ofOutputs(instrument, names)));
            }
        }
        if (plan.published().contains(Published.PLANT)) {
            rig.plant().ifPresent(plant -> found.addAll(Gauge.ofVariables(plant, names)));
        }
        gauges = found;
    }

    @Override
    public void close() {
        stopping = true;
        Threads.awaitEnd(thread, CLOSE_MILLIS);
    }

    private void post(Outbox.Write write) {
        outbox.add(write);
        LockSupport.unpark(thread);
    }

    private void run() {
        long pauseNanos = FIRST_PAUSE_NANOS;
        while (!stopping) {
            long beganNanos = System.nanoTime();
            try (Connection connection = new Connection(settings, this::receive, this::forgetValues)) {
                serve(connection);
            } catch (MqttException | RuntimeException | Error failure) {
                if (!(failure instanceof MqttException)) {
                    forgetValues();
                }
                boolean wasSteady = System.nanoTime() - beganNanos > STEADY_NANOS;
                pauseNanos = wasSteady ? FIRST_PAUSE_NANOS : Math.min(2 * pauseNanos, LONGEST_PAUSE_NANOS);
                report(Connection.explain(failure));
                pause(pauseNanos);
            }
        }
    }

    private void serve(Connection connection) throws MqttException {
        List<String> refused = connection.open(List.copyOf(byTopic.keySet()));
        lastFailure = "";
        log.accept("connected to the MQTT broker " + plan.broker());
        refused.forEach(topic -> log.accept("the MQTT broker refuses the topic " + topic + "; check its access rules"));
        outbox.repeatLatest();
        gauges.forEach(Gauge::forget);
        long gaugesNanos = System.nanoTime();
        for (boolean last = false; !last; ) {
            last = stopping;
            connection.requireOpen();
            publishWrites(connection);
            if (System.nanoTime() - gaugesNanos >= 0) {
                gaugesNanos = System.nanoTime() + plan.intervalNanos();
                for (Gauge gauge : gauges) {
                    gauge.publishChange(connection);
                }
            }
            subscriptions.values().forEach(Subscription::checkAge);
            if (!stopping) {
                LockSupport.parkNanos(
                        gauges.isEmpty() ? CHECK_NANOS : Math.min(CHECK_NANOS, gaugesNanos - System.nanoTime()));
            }
        }
    }

    /**
     * Publishes at most a queue's length of writes, so that a busy master does not keep the outputs from their turn.
     */
    private void publishWrites(Connection connection) throws MqttException {
        for (int round = 0; round <= Outbox.CAPACITY; round++) {
            List<Outbox.Write> writes = outbox.take();
            if (writes.isEmpty()) {
                return;
            }
            for (Outbox.Write write : writes) {
                connection.publish(write.topic, write.text());
            }
        }
    }

    private void receive(String topic, byte[] payload) {
        byTopic.getOrDefault(topic, List.of()).forEach(subscription -> subscription.receive(payload));
    }

    private void forgetValues() {
        subscriptions.values().forEach(Subscription::forget);
    }

    /** A cause is logged once, however often the retries meet it. */
    private void report(String failure) {
        if (!stopping && !failure.equals(lastFailure)) {
            log.accept("no connection to the MQTT broker " + plan.broker() + " (" + failure + "); pitot keeps trying");
        }
        lastFailure = failure;
    }

    private void pause(long nanos) {
        long endNanos = System.nanoTime() + nanos;
        while (!stopping && endNanos - System.nanoTime() > 0) {
            subscriptions.values().forEach(Subscription::checkAge);
            LockSupport.parkNanos(Math.min(CHECK_NANOS, endNanos - System.nanoTime()));
        }
    }
}

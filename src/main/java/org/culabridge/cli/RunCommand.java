package org.culabridge.cli;

import org.culabridge.pipeline.Bridge;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Watch the feeds and send their records, with the console.")
final class RunCommand extends HomeCommand {

    private static final Logger LOG = LoggerFactory.getLogger(RunCommand.class);

    @Option(names = "--once", description = "Take what is there, send what can be sent, print the tally and exit.")
    private boolean once;

    @Override
    public Integer call() {
        try (Bridge bridge = Bridge.start(program().settings(), once ? Bridge.Mode.ONCE : Bridge.Mode.SERVICE)) {
            if (once) {
                return new OneShot(bridge, out(), err()).finishAndPrint();
            }
            try (OnExit stop = new OnExit(bridge::close)) {
                bridge.feeds().forEach(feed -> LOG.info("The feed {} watches {}", feed.id(), feed.source()));
                if (bridge.feeds().isEmpty()) {
                    LOG.warn("There is no feed in {}", program().home().feeds());
                }
                stop.await();
            }
            return Exit.WELL;
        }
    }
}

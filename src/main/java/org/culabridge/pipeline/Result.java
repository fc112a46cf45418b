package org.culabridge.pipeline;

import java.util.List;
import org.culabridge.ledger.Ledger;
import org.culabridge.ledger.Revisions;
import org.culabridge.ledger.State;
import org.culabridge.ledger.TakenFile;
import org.culabridge.ledger.Trouble.Kind;
import org.culabridge.pipeline.notice.Notices;
import org.culabridge.pipeline.notice.Shift;
import org.culabridge.pipeline.report.ErrorFolder;

/**
 * How a one-shot command has ended.
 *
 * @param files those that it had a hand in
 * @param waiting the records of its mappings that still wait, by cause
 */
public record Result(Ending ending, List<FileResult> files, List<Revisions.Group> waiting) {

    /** From the best to the worst. */
    public enum Ending {
        WELL,
        /** A record or file is in an error channel, or a calculation, a drop or the disk has failed. */
        PROBLEMS,
        CULA_UNAVAILABLE,
        WRONG_MAPPING
    }

    /** The file has problems only if they arose during this command. */
    public record FileResult(TakenFile file, String summary, boolean hasProblems) {}

    static Result of(
            Drain.End end,
            Bridge bridge,
            Shift shift,
            ErrorFolder errorFolder,
            boolean faulted,
            boolean miscalculated) {
        Ledger ledger = bridge.ledger();
        List<FileResult> files = shift.files().stream()
                .map(ledger.files()::get)
                .map(file -> new FileResult(
                        file,
                        errorFolder.summary(file),
                        shift.answersFor(file.id())
                                && (file.reason() != null
                                        || ledger.files().tally(file.id()).problems() > 0)))
                .toList();
        List<Revisions.Group> waiting = ledger.revisions().groups(State.QUEUED).stream()
                .filter(group -> shift.covers(group.mapping()))
                .toList();
        Notices notices = bridge.engine().notices();
        Ending ending;
        if (bridge.engine().mappings().anyBroken()) {
            ending = Ending.WRONG_MAPPING;
        } else if (end == Drain.End.CULA_UNAVAILABLE && !faulted) {
            ending = Ending.CULA_UNAVAILABLE;
        } else if (faulted
                || miscalculated
                || files.stream().anyMatch(FileResult::hasProblems)
                || notices.hasRaised(Kind.DROP)) {
            ending = Ending.PROBLEMS;
        } else {
            ending = Ending.WELL;
        }
        return new Result(ending, files, waiting);
    }
}

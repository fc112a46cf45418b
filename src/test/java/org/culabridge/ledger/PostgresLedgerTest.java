package org.culabridge.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Random;
import org.culabridge.Postgres;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class PostgresLedgerTest extends LedgerContract {

    @RegisterExtension
    static final Postgres POSTGRES = new Postgres();

    @Override
    String emptyDatabase() throws SQLException {
        return POSTGRES.emptyDatabase();
    }

    @Test
    void aKeptFileCanBeReadFromAnyNode() {
        byte[] bytes = new byte[9 << 20];
        new Random(1).nextBytes(bytes);

        String sha256 =
                open(Duration.ZERO).kept().keep(new ByteArrayInputStream(bytes)).sha256();

        assertThat(open(Duration.ZERO).kept().find(sha256).orElseThrow()).hasDigest("SHA-256", sha256);
    }
}

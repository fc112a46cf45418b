package org.culabridge.sandbox;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.util.List;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.config.keys.writer.openssh.OpenSSHKeyPairResourceWriter;
import org.apache.sshd.common.file.virtualfs.VirtualFileSystemFactory;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.auth.pubkey.UserAuthPublicKeyFactory;
import org.apache.sshd.sftp.server.SftpSubsystemFactory;

/** An SFTP server on loopback that serves one folder to one user. Its keys are new at each start. */
public final class SftpServer implements AutoCloseable {

    public static final String HOST = "127.0.0.1";
    public static final String USER = "erp";

    private static final int KEY_BITS = 256;

    private final SshServer server = SshServer.setUpDefaultServer();
    private final KeyPair hostKey = newKey();
    private final Path keys;

    private SftpServer(Path keys) {
        this.keys = keys.toAbsolutePath();
    }

    /** Listens on a free port, and writes the client's key and {@code known_hosts} into the folder {@code keys}. */
    public static SftpServer start(Path root, Path keys) throws IOException {
        SftpServer sftp = new SftpServer(keys);
        KeyPair clientKey = newKey();
        Files.createDirectories(keys);
        sftp.writeClientKey(clientKey);
        sftp.listen(Files.createDirectories(root).toAbsolutePath(), clientKey);
        Files.writeString(sftp.knownHosts(), sftp.knownHostsLine() + "\n");
        return sftp;
    }

    public int port() {
        return server.getPort();
    }

    public Path clientKey() {
        return keys.resolve("id_ecdsa");
    }

    public Path knownHosts() {
        return keys.resolve("known_hosts");
    }

    public String knownHostsLine() {
        return "[" + HOST + "]:" + port() + " " + PublicKeyEntry.toString(hostKey.getPublic());
    }

    /** A line for a POSIX shell that uploads the file into a folder of the server, with OpenSSH's {@code sftp}. */
    public String uploadCommand(Path file, String folder) {
        return String.join(
                " ",
                "echo",
                forShell("put " + forSsh(file.toAbsolutePath().toString())),
                "| sftp -b - -F none -P " + port(),
                "-i " + forShell(clientKey().toString()),
                "-o IdentitiesOnly=yes",
                "-o " + forShell("UserKnownHostsFile=" + forSsh(knownHosts().toString())),
                forShell(USER + "@" + HOST + ":" + folder));
    }

    @Override
    public void close() throws IOException {
        server.stop(true);
    }

    private void listen(Path root, KeyPair clientKey) throws IOException {
        server.setHost(HOST);
        server.setKeyPairProvider(KeyPairProvider.wrap(hostKey));
        server.setUserAuthFactories(List.of(UserAuthPublicKeyFactory.INSTANCE));
        server.setPublickeyAuthenticator(
                (user, key, session) -> user.equals(USER) && KeyUtils.compareKeys(key, clientKey.getPublic()));
        server.setFileSystemFactory(new VirtualFileSystemFactory(root));
        server.setSubsystemFactories(List.of(new SftpSubsystemFactory()));
        server.start();
    }

    /** OpenSSH ignores a key that others can read. */
    private void writeClientKey(KeyPair key) throws IOException {
        try (OutputStream out = Files.newOutputStream(clientKey())) {
            PosixFileAttributeView posix = Files.getFileAttributeView(clientKey(), PosixFileAttributeView.class);
            if (posix != null) {
                posix.setPermissions(PosixFilePermissions.fromString("rw-------"));
            }
            OpenSSHKeyPairResourceWriter.INSTANCE.writePrivateKey(key, USER, null, out);
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        }
    }

    private static KeyPair newKey() {
        try {
            return KeyUtils.generateKeyPair(KeyPairProvider.ECDSA_SHA2_NISTP256, KEY_BITS);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JVM has the curve P-256", e);
        }
    }

    private static String forSsh(String path) {
        return isPlain(path) ? path : "\"" + path.replace("\"", "\\\"") + "\"";
    }

    private static String forShell(String word) {
        return isPlain(word) ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    private static boolean isPlain(String word) {
        return word.matches("[\\w@:=/.-]+");
    }
}

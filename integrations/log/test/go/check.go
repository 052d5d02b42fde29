// Checks a log with golang.org/x/mod: `check FOLDER VERIFIER_KEY OLD_CHECKPOINT [WITNESS_KEY]`. Prints its size.
package main

import (
	"crypto/ed25519"
	"crypto/sha256"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"golang.org/x/mod/sumdb/note"
	"golang.org/x/mod/sumdb/tlog"
)

func check(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func read(path string) []byte { return must(os.ReadFile(filepath.Join(os.Args[1], path))) }

// Go's paths also carry the height of a tile.
func pathOf(tile tlog.Tile) string { return strings.Replace(tile.Path(), "tile/8/", "tile/", 1) }

type tiles struct{}

func (tiles) Height() int                     { return 8 }
func (tiles) SaveTiles([]tlog.Tile, [][]byte) {}
func (tiles) ReadTiles(wanted []tlog.Tile) (found [][]byte, _ error) {
	for _, tile := range wanted {
		found = append(found, read(pathOf(tile)))
	}
	return
}

func open(checkpoint []byte) tlog.Tree {
	keys := note.VerifierList(must(note.NewVerifier(os.Args[2])))
	lines := strings.Split(must(note.Open(checkpoint, keys)).Text, "\n")
	return tlog.Tree{N: must(strconv.ParseInt(lines[1], 10, 64)), Hash: must(tlog.ParseHash(lines[2]))}
}

// A note.Verifier for Ed25519 cosignatures, which x/mod does not have. The key is its type, 4, and 32 bytes.
type witness struct {
	name string
	key  []byte
}

func (w witness) Name() string { return w.name }

func (w witness) KeyHash() uint32 {
	hash := sha256.Sum256(append([]byte(w.name+"\n"), w.key...))
	return binary.BigEndian.Uint32(hash[:])
}

func (w witness) Verify(text, signature []byte) bool {
	if w.key[0] != 4 || len(signature) != 8+ed25519.SignatureSize {
		return false
	}
	time := binary.BigEndian.Uint64(signature)
	message := fmt.Sprintf("cosignature/v1\ntime %d\n%s", time, text)
	return time != 0 && ed25519.Verify(w.key[1:], []byte(message), signature[8:])
}

func checkCosignature(checkpoint []byte, verifierKey string) {
	parts := strings.SplitN(verifierKey, "+", 3)
	must(note.Open(checkpoint, note.VerifierList(witness{parts[0], must(base64.StdEncoding.DecodeString(parts[2]))})))
}

func main() {
	if len(os.Args) > 4 {
		checkCosignature(read("checkpoint"), os.Args[4])
	}
	tree, old := open(read("checkpoint")), open([]byte(os.Args[3]))
	hashes := tlog.TileHashReader(tree, tiles{})
	check(tlog.CheckTree(must(tlog.ProveTree(tree.N, old.N, hashes)), tree.N, tree.Hash, old.N, old.Hash))

	// The first and last entry of each bundle are proved, and every entry is compared with its hash in the tile.
	for first := int64(0); first < tree.N; first += 256 {
		tile := tlog.Tile{H: 8, N: first / 256, W: 256}
		if tree.N-first < 256 {
			tile.W = int(tree.N - first)
		}
		leaves, bundle := read(pathOf(tile)), read(strings.Replace(pathOf(tile), "tile/0/", "tile/entries/", 1))
		for at := 0; at < tile.W; at++ {
			index, end := first+int64(at), 2+int(binary.BigEndian.Uint16(bundle))
			leaf := tlog.RecordHash(bundle[2:end])
			bundle = bundle[end:]
			if leaf != must(tlog.HashFromTile(tile, leaves, tlog.StoredHashIndex(0, index))) {
				check(fmt.Errorf("entry %d differs from its hash", index))
			}
			if at == 0 || at == tile.W-1 {
				check(tlog.CheckRecord(must(tlog.ProveRecord(tree.N, index, hashes)), tree.N, tree.Hash, index, leaf))
			}
		}
	}
	fmt.Println(tree.N)
}

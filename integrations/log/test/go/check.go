// Checks a log with golang.org/x/mod: `check FOLDER VERIFIER_KEY OLD_CHECKPOINT`. Prints its size.
package main

import (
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

func main() {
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

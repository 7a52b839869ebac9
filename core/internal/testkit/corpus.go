// Package testkit is what the tests of every package share.
package testkit

import (
	"os"
	"path/filepath"
	"testing"
)

// Root returns the top of the checkout.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	for ; err == nil && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, missing := os.Stat(filepath.Join(dir, "go.mod")); missing == nil {
			return dir
		}
	}
	t.Fatal("no go.mod above the working directory")
	return ""
}

// Corpus returns the path of something among other people's files, which are
// never committed. Without them the test is skipped, or in CI fails.
func Corpus(t testing.TB, name string) string {
	t.Helper()
	dir := os.Getenv("BACKSIGHT_CORPUS")
	if dir == "" {
		dir = filepath.Join("..", "shared")
	}
	if !filepath.IsAbs(dir) {
		dir = filepath.Join(Root(t), dir)
	}
	path := filepath.Join(dir, name)
	if _, err := os.Stat(path); err != nil {
		if os.Getenv("CI") != "" {
			t.Fatalf("the reference corpus is required in CI: %v", err)
		}
		t.Skipf("%s is absent; set BACKSIGHT_CORPUS to the reference corpus to run this test", path)
	}
	return path
}

// Read returns a file's bytes.
func Read(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

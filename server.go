// Aurea serves the lab, a page that solves variational inequalities in the browser, or writes it
// out as a static site.
//
//	aurea [-addr HOST:PORT]
//	aurea -export DIR
//	aurea -lesson FILE [-export FILE.html | -export FILE.zip]
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/aurea-vi/aurea/internal/bundle"
)

const usage = `Usage:
  aurea [-addr HOST:PORT]   serve the lab
  aurea -export DIR         write it as a static site that works under any sub-path
  aurea -lesson week3.md    serve a lesson, to see it as a student will
  aurea -lesson week3.md -export week3.html   write it as one file that needs no network
  aurea -lesson week3.md -export week3.zip    write it as a SCORM 1.2 package

`

// siteLoader finds or builds the site, and reports on log anything slow or second-best.
type siteLoader func(ctx context.Context, log io.Writer) (*bundle.Site, error)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the program at once
	os.Exit(run(ctx, os.Args[1:], loadSite, os.Stdout, os.Stderr))
}

func run(ctx context.Context, args []string, load siteLoader, stdout, stderr io.Writer) (exitCode int) {
	flags := flag.NewFlagSet("aurea", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.Usage = func() {
		fmt.Fprint(stderr, usage)
		flags.PrintDefaults()
	}
	addr := flags.String("addr", "127.0.0.1:8080", "the `address` to listen on; :8080 lets other machines in, and port 0 picks a free one")
	var target string
	flags.Func("export", "write the site to this `folder` and exit; a name ending in .zip makes an archive", func(name string) error {
		if target = name; name == "" {
			return errors.New("it needs the name of a folder")
		}
		return nil
	})
	lessonName := flags.String("lesson", "", "the Markdown `file` of a lesson to serve or to export")
	switch err := flags.Parse(args); {
	case errors.Is(err, flag.ErrHelp):
		return 0
	case err != nil:
		return 2
	case flags.NArg() > 0:
		fmt.Fprintf(stderr, "aurea: unexpected argument %q; to run an experiment in the terminal, use aurea-solve\n", flags.Arg(0))
		flags.Usage()
		return 2
	}

	var err error
	switch {
	case target != "" && *lessonName != "":
		err = exportLesson(ctx, *lessonName, target, load, stdout, stderr)
	case target != "":
		err = export(ctx, target, load, stdout, stderr)
	default:
		err = serve(ctx, *addr, *lessonName, load, stdout, stderr)
	}
	if err != nil {
		fmt.Fprintln(stderr, "aurea:", err)
		return 1
	}
	return 0
}

func export(ctx context.Context, target string, load siteLoader, stdout, stderr io.Writer) error {
	site, err := load(ctx, stderr)
	if err != nil {
		return err
	}
	if err := site.Export(target); err != nil {
		return err
	}
	fmt.Fprintf(stdout, "Wrote the site to %s. Put it on any web host.\n", target)
	return nil
}

func serve(ctx context.Context, addr, lessonName string, load siteLoader, stdout, stderr io.Writer) error {
	// Listening comes first, so that a busy port is not found only after a long build.
	listener, err := net.Listen("tcp", addr)
	if errors.Is(err, syscall.EADDRINUSE) {
		return fmt.Errorf("%s is already in use; stop the program that has it, or choose another port with -addr (127.0.0.1:0 picks a free one)", addr)
	} else if err != nil {
		return fmt.Errorf("cannot listen on %q (-addr takes HOST:PORT, such as 127.0.0.1:8080): %w", addr, err)
	}
	defer func() { _ = listener.Close() }()
	fragment := ""
	if lessonName != "" {
		if _, _, err := readLesson(lessonName, stderr); err != nil {
			return err
		}
		fragment = "#lesson=" + servedName(lessonName)
	}
	site, err := load(ctx, stderr)
	if err != nil {
		return err
	}

	server := &http.Server{
		Handler:           withLesson(site, lessonName),
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       30 * time.Second,
		WriteTimeout:      5 * time.Minute, // the wasm, over a very slow line
		IdleTimeout:       2 * time.Minute,
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	fmt.Fprintf(stdout, "Aurea is at %s%s (Ctrl-C stops it)\n", browsable(listener.Addr().(*net.TCPAddr)), fragment)

	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.Background(), 3*time.Second)
	defer cancel()
	if server.Shutdown(grace) != nil {
		return server.Close()
	}
	return nil
}

// browsable names the listener as a browser on this machine can reach it.
func browsable(addr *net.TCPAddr) string {
	if addr.IP.IsUnspecified() {
		return fmt.Sprintf("http://localhost:%d/", addr.Port)
	}
	return "http://" + addr.String() + "/"
}

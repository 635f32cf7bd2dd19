;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: initializations login -*-
;;; Saving the world. world/WorldFile writes the file, and docs/worlds.md says what survives.

(si:public disk-save)

(defun literal-host-name (file purpose)
  "A string means what it would on a command line, with no defaults merged in."
  (if (or (stringp file) (symbolp file)) (string file) (host-file-name file purpose)))

(defun disk-save (file)
  "Writes every definition and object to a file, from which lispm --world starts. Returns the file's name."
  (let ((name (literal-host-name file ':out)))
    (logout)
    (run-save-initializations)
    ;; This run goes on as one started from the file would, whether or not the file could be written.
    (unwind-protect (%save-world name)
      (run-restart-initializations))
    name))

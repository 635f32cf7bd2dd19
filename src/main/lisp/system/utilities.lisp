;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: subprimitives setf -*-
;;; The utility programs and collector switches of sections 31.2 and 31.4. The host's editor
;;; stands in for Zwei; there is no window system or Chaosnet.

(si:public ed dired inspect peek mail bug qsend print-sends print-notifications
           hostat supdup telnet gc-on gc-off number-gc-on)

(defvar *last-edited* nil "The arguments with which the editor was last run.")

(defun editor-file-argument (file)
  "A name that begins with a dash or a plus sign would be taken for an option."
  (let ((name (literal-host-name file ':in)))
    (if (and (plusp (string-length name)) (memq (aref name 0) '(#/- #/+))) (string-append ".//" name) name)))

(defun definition-line (spec file)
  "The number of the first line of a file that seems to begin a definition of a function spec, or 1."
  (let ((name (string (if (atom spec) spec (car (last spec))))))
    (with-open-file (stream file ':in)
      (do ((number 1 (1+ number))
           (line (readline stream nil) (readline stream nil)))
          ((null line) 1)
        (if (and (string-equal "(def" line 0 0 4 (min 4 (string-length line)))
                 (or (string-search (string-append " " name " ") (string-append line " "))
                     (string-search (string-append name ")") line)))
            (return number))))))

(defun editor-arguments (x)
  (cond ((null x) *last-edited*)
        ((memq x '(t zwei:reload)) nil)
        ((function-spec-p x)
         (let ((file (or (get-source-file-name x) (ferror nil "~S was not defined by a file" x))))
           (list (format nil "+~D" (definition-line x file)) (editor-file-argument file))))
        (t (list (editor-file-argument x)))))

(defun ed (&optional x)
  "Runs $VISUAL or $EDITOR on a file, on the source of a function, on nothing for t, or as it ran last."
  (let ((exit-status (apply #'run-host-editor (setq *last-edited* (editor-arguments x)))))
    (or (zerop exit-status) (ferror nil "The editor ended with status ~D; $EDITOR names it" exit-status))
    nil))

(defun dired (&optional (pathname "."))
  "Runs $VISUAL or $EDITOR on a directory."
  (ed (literal-host-name pathname ':in)))

(defun inspect (x)
  "Does DESCRIBE, since there are no windows."
  (describe x))

(defun peek (&optional character)
  "Prints the state of the processes and of memory, once. The character P or M chooses one of those."
  (let ((mode (and character (char-upcase (character character)))))
    (unless (eq mode #/M)
      (dolist (process all-processes)
        (format t "~&~30A ~A~%" (funcall process ':name) (funcall process ':whostate))))
    (unless (eq mode #/P) (room t))))

(define-absent-hardware "editor buffers" zwei:save-all-files)
(define-absent-hardware "window system" print-notifications)
(define-absent-hardware "disk controller" print-disk-error-log)
(define-absent-hardware "Chaosnet" mail bug print-sends hostat supdup telnet)

(defun qsend (&quote &rest ignore)
  "Signals an error, since this machine has no Chaosnet."
  (no-such-device "Chaosnet"))

(defun gc-on ()
  "Lets collections happen when the collector sees fit, as they do from the start."
  (setq %gc-postponed nil)
  t)

(defun gc-off ()
  "Puts off collections until the heap is nearly full."
  (setq %gc-postponed t)
  nil)

(defun number-gc-on (&optional (on-p t))
  "Returns its argument. Numbers are collected with everything else, so there is nothing to switch."
  on-p)

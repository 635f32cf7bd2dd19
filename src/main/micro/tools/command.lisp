;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; What `lispm micro` does, once lispm.cli.MicroCommand has read its arguments. Each function here
;;; takes the text of one argument, or nil if that was left out.

(defvar *command-package* (pkg-find-package "MICRO") "Forms are read in the package of the last file.")

(defun command-read (text)
  (let ((package *command-package*))
    (values (read-from-string text))))

(defun command-machine (text)
  (setq *machine-version-list*
        (loop for start = 0 then (1+ end)
              as end = (string-search-set '(#/, #\space) text start)
              unless (eq start end) collect (intern (string-upcase (substring text start end)) "MICRO")
              while end))
  (or (machine-has-p 'sim 'proto 'tmc 'tmc5 'ifu)
      (microcode-error "A machine version needs one of SIM, PROTO, TMC, TMC5 and IFU, and ~A has none" text)))

(defun command-load (name)
  (let ((package (pkg-find-package "MICRO")))
    (flet ((prelude (source attributes)
             (setq *command-package* package)
             (si:source-file-bindings source attributes)))
      (if (si:qfasl-file-p name t)
          (si:%load-qfasl-file name nil #'prelude)
        (si:%read-source-file name nil #'prelude #'si:%compile-and-run)))))

(defun command-build (name version)
  (write-the-microcode nil t (and name (mic-stem name)) (and version (parse-number version 0 nil 10)))
  (linker-summary-report))

(defun command-report (name)
  (file-linker-report (si:host-name-to-pathname name)))

(defun command-choose (mic-name linked trace)
  (load-microcode (and mic-name (si:host-name-to-pathname mic-name)) linked)
  (setq *trace-microcode* trace))

(defun command-break (text)
  (set-breakpoint (command-read text)))

(defun print-counts ()
  (let ((counts (cons nil (simulator-statistics))))
    (format t "~&; ~D cycle~:P, ~D macroinstruction~:P, ~D trap~:P, ~D call~:P of the host~%"
            (get counts ':cycles) (get counts ':macroinstructions) (get counts ':traps) (get counts ':host-calls))))

(defun command-evaluate (text)
  (let ((value (simulate (compiler:compile-lambda `(lambda () ,(command-read text)) 'form)))
        (package *command-package*))
    (format t "~&~S~%" value)
    (print-counts)))

(defun command-routine (text)
  (start-microcode (command-read text))
  (loop do (multiple-value-bind (stop reason) (run-microcode)
             (if (neq stop ':breakpoint) (return (format t "~&~A~@[: ~A~]~%" stop reason)))
             (funcall *breakpoint-hook*)))
  (print-counts))

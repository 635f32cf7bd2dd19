;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: loop -*-
;;; The microcode tools are not in the start-up world. They load, from beside it, when the package
;;; MICRO is first named. Their sources are in src/main/micro.

(si:public)

(defun microcode-tool-files ()
  "Lists of a system and its files, each of which is a host's name that lacks its type."
  (let ((directory (%micro-directory)) (groups nil))
    (%read-source-file (string-append directory "contents.lisp") nil nil #'(lambda (form) (setq groups form)))
    (loop for (system . names) in groups
          collect (cons system (loop for name in names collect (string-append directory name))))))

(defun load-microcode-tool (stem)
  (let ((qfasl (string-append stem ".qfasl")))
    (if (host-file-p qfasl)
        (%load-qfasl-file qfasl nil #'source-file-bindings)
      (%read-source-file (string-append stem ".lisp") nil #'source-file-bindings #'%compile-and-run))))

(defun load-microcode-tools ()
  "Makes the package MICRO and loads what is in it."
  (let ((micro (pkg-create-package "MICRO" (pkg-find-package "SYSTEM")))
        (inhibit-fdefine-warnings t)
        (default-cons-area working-storage-area)
        (readtable initial-readtable)
        (loaded-p nil))
    (pkg-add-relative-name pkg-global-package "MICRO" micro)
    (unwind-protect
        (loop for (system . stems) in (microcode-tool-files)
              do (progv (list (intern "*MICROCODE-SYSTEM*" micro)) (list system)
                   (mapc #'load-microcode-tool stems))
              finally (set (intern "*MICROCODE-SYSTEM*" micro) nil) (setq loaded-p t))
      (or loaded-p (pkg-kill micro)))))

(defun compile-microcode-tools ()
  "The step of the build that makes their QFASL files."
  (pkg-find-package "MICRO")
  (loop for (nil . stems) in (microcode-tool-files)
        do (dolist (stem stems)
             (compiler:compile-host-file (string-append stem ".lisp") nil))))

(defun install-microcode (pathname)
  "Loads a MIC file into the simulator, since this machine has no control memory of its own."
  (if (fixp pathname) (ferror nil "There is no FEP file system to find version ~D in; give the name of a MIC file" pathname))
  (funcall (intern "LOAD-MICROCODE" (pkg-find-package "MICRO")) pathname))

;; The tools replace these expanders, so the same option is expanded again by the right one.
(dolist (option '(:machine-version :include-microcode :version-file :version-of :micro-compile-load))
  (putprop option 'expand-microcode-option 'defsystem-macro))

(defun expand-microcode-option (option)
  (pkg-find-package "MICRO")
  (if (eq (get (car option) 'defsystem-macro) 'expand-microcode-option)
      (ferror nil "~S needs the microcode tools, but this world's package MICRO is another" (car option)))
  option)

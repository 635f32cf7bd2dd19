;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; The clauses of DEFSYSTEM for microcode, and the standard systems (sections 1.6 and 1.10).

(defun system-property (system indicator)
  (get (si:system-plist (si:find-system-named system)) indicator))

(defun set-system-property (system indicator value)
  (putprop (si:system-plist system) value indicator)
  nil)

(defun system-symbol (system)
  (intern (string-upcase (si:system-name (si:find-system-named system))) "MICRO"))

(defun system-machine-version (system)
  (or (and system (system-property system 'machine-version)) *machine-version-list*))

(defun included-systems (system)
  "The systems whose routines are linked with a system's. Nil stands for what was defined outside any."
  (if (null system)
      '(nil trap-microcode bare-microcode)
    (list* nil 'trap-microcode (system-symbol system)
           (loop for included in (system-property system 'includes) append (included-systems included)))))

(defun system-file-name (system name)
  "The host's name for a file in a system's directory. The standard systems use the current one."
  (let ((directory (and system (not (system-property system 'standard-p))
                        (si:system-pathname-default (si:find-system-named system)))))
    (si:host-file-name (if directory (fs:merge-pathname-defaults name directory nil) name))))

(defun version-name (version separator)
  (string-downcase (format nil "~A~{~A~A~}" (car version) (loop for symbol in (cdr version) append (list separator symbol)))))

;;; Clauses

(defmacro (:property :machine-version si:defsystem-macro) (&rest symbols)
  (set-system-property si:*system-being-defined* 'machine-version (mapcar #'micro-symbol symbols)))

(defmacro (:property :include-microcode si:defsystem-macro) (included)
  (let ((system si:*system-being-defined*))
    (set-system-property system 'includes (cons included (get (si:system-plist system) 'includes)))
    `(:component-systems ,included)))

(defmacro (:property :version-file si:defsystem-macro) (pathname)
  (set-system-property si:*system-being-defined* 'version-file pathname))

(defmacro (:property :version-of si:defsystem-macro) (system)
  (set-system-property si:*system-being-defined* 'version-of system))

;;; Transformations. The type of a compiled file depends on the machine version, so each type has a pair.

(defmacro fs:define-canonical-type (canonical-type file-type &rest per-host)
  "Gives the file type for compiled microcode of a machine version, such as :MUD-TMC5-MICREL."
  per-host
  `(putprop (si:keyword-named ',canonical-type) ,file-type 'file-type))

(defun call-in-microcode-system (function &rest arguments)
  (let* ((system (si:transformation-system si:*transformation*))
         (*microcode-system* (system-symbol system))
         (*machine-version-list* (system-machine-version system))
         (package (or si:*force-package* (pkg-find-package "MICRO"))))
    (apply function arguments)))

(defun micro-compile (source output) (call-in-microcode-system 'si:qc-file-1 source output))
(defun micro-load (file) (call-in-microcode-system 'si:fasload-1 file))

(defun define-micro-transformations (compile load file-type)
  (si:define-transformation-type compile 'micro-compile 'si:file-newer-than-file-p '("LISP") (list file-type)
                                 "Microcompile" t nil)
  (si:define-transformation-type load 'micro-load 'si:file-newer-than-installed-p (list file-type) nil "Load" nil t)
  (setf (si:transformation-type-name (get compile 'si:transformation-type)) ':micro-compile
        (si:transformation-type-name (get load 'si:transformation-type)) ':micro-load))

(define-micro-transformations ':micro-compile ':micro-load "MICREL")

(defmacro (:property :micro-compile-load si:defsystem-macro) (input &optional compile-dependencies load-dependencies)
  (let* ((version (or (get (si:system-plist si:*system-being-defined*) 'machine-version) *machine-version-list*))
         (type (string-upcase (version-name `(,@(remq 'io2 version) micrel) "-")))
         (compile (si:keyword-named (string-append "COMPILE-" type)))
         (load (si:keyword-named (string-append "LOAD-" type))))
    (define-micro-transformations compile load (or (get (si:keyword-named type) 'file-type) type))
    `(,load (,compile ,input ,compile-dependencies) ,load-dependencies)))

;;; Version numbers

(defun version-file (system)
  (cond ((null system) (version-file 'microcode))
        ((system-property system 'version-of) (version-file (system-property system 'version-of)))
        (t (system-file-name system (or (system-property system 'version-file) "version.text")))))

(defun microcode-version (system)
  "The highest version number that has been allocated for a system. It is 1 while there is no version file."
  (let* ((name (version-file system))
         (version (if (si:host-file-p name) (car (read-host-file name)) 1)))
    (if (and (fixp version) (>= version 0)) version (microcode-error "~A does not hold a version number" name))))

(defun read-host-file (name)
  (with-open-file (stream (si:host-name-to-pathname name) ':in)
    (let ((package (pkg-find-package "MICRO")) (ibase 10) (readtable si:initial-readtable))
      (loop for form = (read stream stream) until (eq form stream) collect form))))

(defun new-microcode-version (system)
  "Allocates the next version number for a system, and returns it."
  (let ((version (1+ (microcode-version system))))
    (with-open-file (stream (si:host-name-to-pathname (version-file system)) ':out)
      (format stream "~D~%" version))
    version))

;;; The standard systems, which are loaded already

(defmacro define-standard-systems (&rest definitions)
  `(progn 'compile
          ,@(loop for (name . options) in definitions
                  collect `(defsystem ,name ,@options)
                  collect `(set-system-property (si:find-system-named ',name) 'standard-p t))))

(define-standard-systems
  (microcompiler)
  (bare-microcode (:version-of microcode))
  (tmc5-bare-microcode (:machine-version tmc5) (:include-microcode bare-microcode) (:version-of microcode))
  (tmc5-io2-microcode (:machine-version tmc5 io2) (:include-microcode bare-microcode) (:version-of microcode))
  (tmc5-io4-microcode (:machine-version tmc5 io4) (:include-microcode bare-microcode) (:version-of microcode))
  (tmc5-io2-tape-microcode (:machine-version tmc5 io2 tape) (:include-microcode bare-microcode) (:version-of microcode))
  (ifu-io2-microcode (:machine-version ifu io2) (:include-microcode bare-microcode) (:version-of microcode))
  (microcode (:version-file "microcode-version.text")
             (:component-systems tmc5-io2-microcode tmc5-io4-microcode tmc5-io2-tape-microcode ifu-io2-microcode))
  (micro (:component-systems microcompiler microcode)))

(set-system-property (si:find-system-named 'microcode) 'includes '(bare-microcode))

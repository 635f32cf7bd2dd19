;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: errors -*-
;;; The tables, variables and meters of chapter 14, and the names of hardware that this
;;; machine lacks. The subprimitives that touch memory are in Java.

(si:public inhibit-scheduling-flag
           q-data-types read-meter write-meter sys:a-memory-location-names
           sys:a-memory-counter-block-names %microcode-version-number %mar-low %mar-high
           sys:%number-of-micro-entries sys:%current-stack-group-state
           sys:%current-stack-group-calling-args-pointer
           sys:%current-stack-group-calling-args-number sys:%initial-fef sys:%initial-stack-group
           sys:%error-handler-stack-group sys:%scheduler-stack-group sys:%gc-flip-ready
           sys:%meter-global-enable %unibus-read %unibus-write %xbus-read %xbus-write
           sys:%xbus-write-sync sys:%change-page-status sys:%compute-page-hash
           sys:%create-physical-page sys:%delete-physical-page sys:%disk-restore sys:%disk-save)

(defconst q-data-types nil "The names of the data types. The value of each is its code.")

(fset 'q-data-types (make-array (length (%data-type-names))))

(do ((names (%data-type-names) (cdr names))
     (code 0 (1+ code)))
    ((null names))
  (when (car names)
    (aset (car names) (fsymeval 'q-data-types) code)
    (setq q-data-types (append q-data-types (list (car names))))
    (putprop (car names) t 'special)
    (set (car names) code)))

(defun unwire-page (address)
  "Lets the host's page at an address be paged out again."
  (wire-page address nil))

;;; Hardware

(defun no-such-device (device)
  (ferror ':no-such-device "This machine has no ~A" device))

(defmacro define-absent-hardware (device &rest names)
  `(progn ,@(mapcar #'(lambda (name)
                        `(defun ,name (&rest ignore)
                           ,(string-append "Signals an error, since this machine has no " device ".")
                           (no-such-device ,device)))
                    names)))

(define-absent-hardware "Unibus" %unibus-read %unibus-write)
(define-absent-hardware "Xbus" %xbus-read %xbus-write %xbus-write-sync)
(define-absent-hardware "page hash table"
  %change-page-status %compute-page-hash %create-physical-page %delete-physical-page)
(define-absent-hardware "disk partitions" %disk-restore %disk-save)

;;; Variables

(defvar %microcode-version-number 1 "The version of the macrocode instruction set.")
(defvar %number-of-micro-entries (%primitive-count) "How many functions are written in Java.")
(defvar %mar-low -1 "The lowest address that the MAR watches.")
(defvar %mar-high -2 "The highest address that the MAR watches.")
(defvar %current-stack-group-state 1 "The state of the running stack group, which is active.")
(defvar %current-stack-group-calling-args-pointer nil "Nil: a switch carries only one value.")
(defvar %current-stack-group-calling-args-number 0 "Zero: a switch carries only one value.")
(defvar %initial-fef nil "Nil: the first function to run is written in Java.")
(defvar %error-handler-stack-group nil "Nil: an error is handled in the stack group that got it.")
(defvar %scheduler-stack-group nil "The same as SYS:SCHEDULER-STACK-GROUP.")
(defvar %gc-flip-ready nil "Whether an incremental collection is under way.")
(defvar %meter-global-enable nil "Nil: this machine has no metering disk.")

(defconst absent-hardware-registers
  '(sys:%trap-micro-pc sys:%chaos-csr-address sys:%disk-run-light sys:%loaded-band
    sys:%disk-blocks-per-track sys:%disk-blocks-per-cylinder sys:%read-compare-enables
    sys:currently-prepared-sheet sys:%meter-buffer-pointer sys:%meter-disk-address
    sys:%meter-disk-count)
  "The microcode variables of devices that this machine lacks. Each is nil.")

(dolist (name absent-hardware-registers)
  (putprop name t 'special)
  (set name nil))

(defconst a-memory-location-names
  (append '(%microcode-version-number %mar-low %mar-high %number-of-micro-entries
            %current-stack-group-state %current-stack-group-calling-args-pointer
            %current-stack-group-calling-args-number %initial-fef %initial-stack-group
            %error-handler-stack-group %scheduler-stack-group %gc-flip-ready %meter-global-enable
            default-cons-area sys:number-cons-area %current-stack-group
            %current-stack-group-previous-stack-group %inhibit-read-only self
            inhibit-scheduling-flag inhibit-scavenging-flag %region-cons-alarm %page-cons-alarm
            %gc-generation-number)
          absent-hardware-registers)
  "The names of the microcode variables.")

;;; Meters. The counts are the host's and the collector's, so writing a meter records an offset.

(defconst a-memory-counter-block-names
  '(sys:%count-cons-work sys:%count-scavenger-work sys:%count-disk-page-reads
    sys:%count-disk-page-writes sys:%count-fresh-pages sys:%disk-wait-time sys:%tv-clock-rate
    sys:%disk-error-log-pointer sys:%aging-depth sys:%count-chaos-transmit-aborts
    sys:%count-first-level-map-reloads sys:%count-second-level-map-reloads
    sys:%count-meta-bits-map-reloads sys:%count-pdl-buffer-read-faults
    sys:%count-pdl-buffer-write-faults sys:%count-pdl-buffer-memory-faults
    sys:%count-disk-page-read-operations sys:%count-disk-page-write-operations
    sys:%count-disk-prepages-used sys:%count-disk-prepages-not-used
    sys:%count-disk-page-write-waits sys:%count-disk-page-write-busys sys:%count-disk-errors
    sys:%count-disk-recalibrates sys:%count-disk-ecc-corrected-errors
    sys:%count-disk-read-compare-differences sys:%count-disk-read-compare-rereads
    sys:%count-disk-read-compare-rewrites sys:%count-aged-pages sys:%count-age-flushed-pages
    sys:%count-findcore-steps sys:%count-findcore-emergencies)
  "The names of the meters. Those of hardware that this machine lacks never count.")

(defun meter-count (name)
  (or (memq name a-memory-counter-block-names)
      (wrong-type name "the name of a meter"))
  (or (%paging-meter name) 0))

(defun read-meter (name)
  "The present value of a meter."
  (+ (meter-count name) (or (get name 'meter-offset) 0)))

(defun write-meter (name value)
  "Sets a meter, which counts on from there."
  (check-arg value fixp "an integer")
  (putprop name (- value (meter-count name)) 'meter-offset)
  value)

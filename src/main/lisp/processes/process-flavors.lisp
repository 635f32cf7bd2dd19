;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: calling list-tables typep flavors defsubst stack-groups -*-
;;; Processes and their messages (sections 25.4 and 25.5). scheduler.lisp runs them.
;;;
;;; One process never works on another's stacks. It leaves a call in the other's queue of
;;; interrupts, and to unwind a process is to have it call %ABORT.

(si:public without-interrupts current-process sys:all-processes sys:active-processes)

(defmacro without-interrupts (&body body)
  "Evaluates a body during which no other process runs, unless it waits."
  `(let ((inhibit-scheduling-flag t)) ,@body))

(defvar current-process nil "The running process, or nil in the scheduler.")
(defvar initial-process nil "The process that runs the listener, and the files and forms of the command.")
(defvar all-processes nil "Every process that has not been killed.")
(defvar active-processes nil "For each process that may run, a list of it and its priority, in the order of their turns.")

(defvar *in-scheduler* nil "True between the turns of processes.")
(defvar *computation* nil "The running computation, if PROCESSOR-RUN-FUNCTION started it.")

(defun require-process ()
  (when *computation*
    (ferror nil "A computation that PROCESSOR-RUN-FUNCTION started cannot make or control processes")))

(defconst *stack-group-options*
  '(:sg-area :regular-pdl-area :special-pdl-area :regular-pdl-size :special-pdl-size
    :swap-sv-on-call-out :swap-sv-of-sg-that-calls-me :trap-enable))

(defflavor process
           ((name "Anonymous")
            (stack-group nil)
            (initial-stack-group nil)
            (initial-form nil)
            (wait-function #'false)
            (wait-argument-list nil)
            (whostate "Just created")
            (run-reasons nil)
            (arrest-reasons nil)
            (quantum 60)
            (priority 0)
            (warm-boot-action 'process-warm-boot-restart)
            (computation nil)           ;Nil for none, :DUE if it starts at the next turn, or :BEGUN
            (fate nil)                  ;What follows once it has unwound: nil, :RESTART or :KILL
            (interrupts nil)            ;Calls to make, as (function . arguments), oldest first
            (polled-p nil)              ;Whether the wait may end while the machine is idle, at no known time
            (deadline nil))             ;Nil, or the microsecond at which the wait ends
           ()
  :ordered-instance-variables
  :outside-accessible-instance-variables
  (:accessor-prefix %process-)
  (:gettable-instance-variables name initial-stack-group initial-form wait-function wait-argument-list
                                whostate run-reasons arrest-reasons quantum priority warm-boot-action)
  (:settable-instance-variables warm-boot-action)
  (:initable-instance-variables name stack-group run-reasons arrest-reasons quantum priority warm-boot-action)
  (:init-keywords :simple-p :flavor :sg-area :regular-pdl-area :special-pdl-area :regular-pdl-size
                  :special-pdl-size :swap-sv-on-call-out :swap-sv-of-sg-that-calls-me :trap-enable)
  (:documentation "A computation that takes turns with others."))

(defmethod (process :init) (options)
  (require-process)
  (check-arg quantum fixnump "a number of sixtieths of a second")
  (check-arg priority numberp "a number")
  (setq run-reasons (process-reason-list run-reasons)
        arrest-reasons (process-reason-list arrest-reasons))
  (unless (or stack-group (send self ':simple-p))
    (setq stack-group
          (make-stack-group name (mapcan #'(lambda (option) (list option (get options option)))
                                         *stack-group-options*))))
  (setq initial-stack-group stack-group)
  (without-interrupts (push self all-processes))
  (process-reconsider self))

(defun process-reason-list (reasons)
  (if (or (null reasons) (listp reasons)) (copylist reasons) (list reasons)))

(defmethod (process :print-self) (stream &rest ignore)
  (format stream "#<~A ~A ~O>" (get-pname (typep self)) name (%pointer self)))

;;; Attributes

(defmethod (process :stack-group) ()
  (if (eq self current-process) current-stack-group stack-group))

(defmethod (process :simple-p) ()
  nil)

(defmethod (process :set-quantum) (sixtieths)
  (check-arg sixtieths fixnump "a number of sixtieths of a second")
  (setq quantum sixtieths))

(defmethod (process :quantum-remaining) ()
  (if (eq self current-process) (max 0 (- quantum (sixtieths-of-turn))) quantum))

(defmethod (process :set-priority) (number)
  (check-arg number numberp "a number")
  (setq priority number)
  (process-reconsider self)
  number)

;;; Run and arrest reasons

(defmethod (process :active-p) ()
  (and run-reasons (null arrest-reasons)))

(defmethod (process :runnable-p) ()
  (send self ':active-p))

(defun process-change-reasons (process run-reasons arrest-reasons)
  (require-process)
  (without-interrupts
    (setf (%process-run-reasons process) run-reasons)
    (setf (%process-arrest-reasons process) arrest-reasons)
    (process-reconsider process))
  (when (and (eq process current-process) (not *in-scheduler*) (not (send process ':active-p)))
    (process-allow-schedule))
  nil)

(defun process-add-reason (reason reasons)
  (if (memq reason reasons) reasons (cons reason reasons)))

(defmethod (process :run-reason) (&optional (reason ':user))
  (without-interrupts (process-change-reasons self (process-add-reason reason run-reasons) arrest-reasons)))

(defmethod (process :revoke-run-reason) (&optional (reason ':user))
  (without-interrupts (process-change-reasons self (remq reason run-reasons) arrest-reasons)))

(defmethod (process :arrest-reason) (&optional (reason ':user))
  (without-interrupts (process-change-reasons self run-reasons (process-add-reason reason arrest-reasons))))

(defmethod (process :revoke-arrest-reason) (&optional (reason ':user))
  (without-interrupts (process-change-reasons self run-reasons (remq reason arrest-reasons))))

;;; Bashing

(defun process-refuse-initial (process action)
  (when (eq process initial-process)
    (ferror nil "~S runs the top level, and cannot be ~A" process action)))

(defmethod (process :preset) (function &rest arguments)
  (process-refuse-initial self "preset")
  (setq initial-form (cons function (copylist arguments)))
  (send self ':reset))

(defmethod (process :reset) (&optional no-unwind kill)
  (check-arg no-unwind (or (memq no-unwind '(nil t)) (name-is no-unwind 'always) (name-is no-unwind 'unless-current))
             "nil, t, :ALWAYS or :UNLESS-CURRENT")
  (if kill (process-refuse-initial self "killed"))
  (let ((current-p (and (eq self current-process) (not *in-scheduler*))))
    (without-interrupts
      (cond ((and (neq self initial-process)
                  (or (neq computation ':begun) (eq no-unwind t) (and current-p (not (name-is no-unwind 'always)))))
             (if kill (process-bury self) (process-start-over self)))
            ((and current-p (not (name-is no-unwind 'always))))
            (t (setq fate (if kill ':kill ':restart))
               (if current-p (%abort t))
               (unless (assq '%abort interrupts) (push (list '%abort t) interrupts))
               (process-set-wait self "run" #'true nil nil nil)
               (when kill
                 (setq all-processes (remq self all-processes))
                 (process-change-reasons self (list ':kill) nil))))))
  nil)

(defun process-start-over (process)
  "Drops any computation, and has the initial function called at the next turn."
  (let ((form (%process-initial-form process)))
    (setf (%process-computation process) (and form ':due))
    (setf (%process-fate process) nil)
    (setf (%process-interrupts process) (process-live-interrupts process))
    (process-set-wait process "run" (if form #'true #'false) nil nil nil))
  (unless (memq process all-processes) (push process all-processes)))

(defun process-live-interrupts (process)
  (rem #'(lambda (name call) (eq name (car call))) '%abort (%process-interrupts process)))

(defun process-end-computation (process whostate)
  (setf (%process-computation process) nil)
  (setf (%process-fate process) nil)
  (setf (%process-interrupts process) nil)
  (process-set-wait process whostate #'false nil nil nil))

(defun process-bury (process)
  (process-end-computation process "Killed")
  (setq all-processes (remq process all-processes))
  (process-change-reasons process nil nil))

(defmethod (process :kill) ()
  (send self ':reset ':always t)
  ;; Its cleanup forms are then done by the time that this returns, unless they wait.
  (when (and computation (not inhibit-scheduling-flag))
    (process-allow-schedule))
  nil)

(defmethod (process :flush) ()
  (when (and (eq self current-process) (not *in-scheduler*))
    (ferror nil "~S cannot flush itself" self))
  (without-interrupts
    (if (eq computation ':due) (setq computation nil))
    (setq interrupts nil fate nil)
    (process-set-wait self "Flushed" #'false nil nil nil))
  nil)

(defmethod (process :interrupt) (function &rest arguments)
  (if (and (eq self current-process) (not *in-scheduler*))
      (apply function arguments)
    (without-interrupts (setq interrupts (nconc interrupts (list (cons function (copylist arguments)))))))
  nil)

(defun process-set-wait (process whostate function arguments polled-p deadline)
  (setf (%process-whostate process) whostate)
  (setf (%process-wait-function process) function)
  (setf (%process-wait-argument-list process) arguments)
  (setf (%process-polled-p process) polled-p)
  (setf (%process-deadline process) deadline))

;;; Simple processes

(defflavor simple-process () (process)
  (:documentation "A function that the scheduler calls whenever a wait function allows."))

(defmethod (simple-process :simple-p) ()
  t)

(defmethod (simple-process :stack-group) ()
  (car initial-form))

(defmethod (simple-process :initial-stack-group) ()
  (car initial-form))

(defun set-process-wait (process function arguments)
  "Says what a simple process waits for before it is called again."
  (without-interrupts
    (process-set-wait process (%process-whostate process) function arguments (neq function #'false) nil))
  nil)

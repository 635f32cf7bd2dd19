;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: process-flavors initializations subprimitives -*-
;;; The scheduler, and waiting (section 25.1).
;;;
;;; The scheduler starts when a process first waits or a second one becomes active. The clock runs
;;; only while processes compete. When none can run, the machine sleeps until the host has news
;;; or a deadline comes. A program's own wait function may depend on anything, so it is polled,
;;; less and less often as the machine stays idle.

(si:public process-wait process-sleep process-wait-with-timeout process-allow-schedule
           sys:scheduler-stack-group sys:clock-function-list)

(defconst *tick* 16667 "A sixtieth of a second, in microseconds.")
(defconst *shortest-poll* 20 "The fewest microseconds between two calls of a wait function on an idle machine.")
(defconst *longest-poll* 250000 "The most microseconds between two calls of a wait function on an idle machine.")
(defconst *idleness-per-poll* 16 "A wait function is late by at most one part in this many of the time spent idle.")

(defvar scheduler-stack-group (make-stack-group "Scheduler") "The stack group in which wait functions run.")
(defvar clock-function-list nil "Functions that the scheduler calls sixty times a second.")

(defvar *scheduler-started* nil)
(defvar *terminal-owner* nil "Nil, or the process that is in the debugger or a breakpoint. Only it gets input.")
(defvar *base-stack-group* nil "The initial stack group of the running process.")
(defvar *sequence-break-causes* '(:clock))

(defvar *last-process* nil "The one whose turn has just ended. It goes after all others that can run.")
(defvar *examined-process* nil "The one whose wait function or simple function the scheduler is in.")
(defvar *turn-start* nil "When the running process got its turn, in microseconds.")
(defvar *events-seen* 0 "The count of the host's events when the wait functions were last called.")
(defvar *next-deadline* nil "The earliest deadline of a waiting process, as last seen.")
(defvar *next-clock-call* 0 "When the clock functions are due.")

;;; Active processes

(defun process-reconsider (process)
  "Puts a process behind the others of its priority if it is active, and otherwise out of the queue."
  (without-interrupts
    (let ((entry (assq process active-processes)))
      (if entry (setq active-processes (remq entry active-processes 1))))
    (when (and (%process-run-reasons process) (null (%process-arrest-reasons process)))
      (setq active-processes (scheduler-enqueue (list process (%process-priority process)) active-processes)))
    (when (cdr active-processes)
      (scheduler-start)
      (or *in-scheduler* (scheduler-set-clock)))))

(defun scheduler-enqueue (entry queue)
  "Copies what it changes, since the scheduler may be walking the queue."
  (do ((rest queue (cdr rest))
       (ahead nil (cons (car rest) ahead)))
      ((or (null rest) (< (cadar rest) (cadr entry)))
       (nreconc ahead (cons entry rest)))))

(defun scheduler-set-clock ()
  (%set-clock (and *sequence-break-causes* (or (cdr active-processes) clock-function-list))))

(defun sb-on (&optional (causes nil causes-p))
  "The events that end a process's turn, among :CLOCK, :KEYBOARD and :CHAOS. With an argument, changes them."
  (when causes-p
    (let ((known '(:clock :keyboard :chaos)))
      (setq *sequence-break-causes*
            (if (fixnump causes)
                (subset #'(lambda (cause) (bit-test (lsh 1 (find-position-in-list cause known)) causes)) known)
              (mapcar #'(lambda (cause)
                          (or (and (symbolp cause) (car (memq (keyword-named cause) known)))
                              (ferror nil "~S is not :CLOCK, :KEYBOARD or :CHAOS" cause)))
                      (if (and causes (atom causes)) (list causes) causes)))))
    (scheduler-set-clock))
  (copylist *sequence-break-causes*))

;;; The scheduler's own stack group

(defun scheduler-start ()
  (unless *scheduler-started*
    (setq *scheduler-started* t
          *turn-start* (time:microsecond-time))
    (stack-group-preset scheduler-stack-group #'scheduler-top-level)
    (add-initialization "Processes" '(process-boot) '(:system :normal))))

(defun scheduler-top-level ()
  (without-interrupts
    (do () (nil)
      (%call-at-top-level #'scheduler-loop)
      (scheduler-recover (prog1 *examined-process* (setq *examined-process* nil))))))

(defun scheduler-recover (culprit)
  "After an abort, sees that the same error does not happen again."
  (cond ((null culprit) (setq clock-function-list nil))
        ((send culprit ':simple-p) (send culprit ':flush))
        (t (send culprit ':interrupt '%abort))))

(defun scheduler-loop ()
  (do ((idle-since nil)) (nil)
    (if (and (cdr active-processes) (not idle-since) *last-process*) (process-reconsider *last-process*))
    (setq current-process nil
          *events-seen* (%host-event-count))
    (scheduler-call-clock-functions)
    (multiple-value-bind (process wait-over-p) (scheduler-choose)
      (cond (process (setq idle-since nil)
                     (scheduler-run process wait-over-p))
            (t (scheduler-idle (or idle-since (setq idle-since (time:microsecond-time)))))))))

(defun scheduler-call-clock-functions ()
  (when (and clock-function-list (>= (time:microsecond-time) *next-clock-call*))
    (setq *next-clock-call* (max (+ *next-clock-call* *tick*) (time:microsecond-time)))
    (mapc #'funcall clock-function-list)))

(defun scheduler-choose ()
  "The process to run or nil, and whether its wait is over; if not, it has been interrupted."
  (let ((readiness nil) (last nil))
    (dolist (entry active-processes (and last (setq readiness (scheduler-examine last))
                                         (values last (eq readiness t))))
      (cond ((eq (car entry) *last-process*) (setq last (car entry)))
            ((setq readiness (scheduler-examine (car entry))) (return (car entry) (eq readiness t)))))))

(defun scheduler-examine (process)
  (cond ((%process-interrupts process) ':interrupted)
        ((neq (%process-computation process) ':begun) (eq (%process-computation process) ':due))
        (t (setq *examined-process* process)
           (prog1 (let ((current-process process))
                    (not (null (apply (%process-wait-function process) (%process-wait-argument-list process)))))
                  (setq *examined-process* nil)))))

(defun scheduler-run (process wait-over-p)
  (setq *last-process* process)
  (if (%process-initial-stack-group process)
      (scheduler-resume process wait-over-p)
    (scheduler-call-simple process wait-over-p)))

(defun scheduler-resume (process wait-over-p)
  (let ((fresh-p (not (and (eq (%process-computation process) ':begun)
                           (sg-resumable-p (%process-stack-group process))))))
    (when fresh-p
      (setf (%process-stack-group process) (%process-initial-stack-group process))
      (stack-group-preset (%process-stack-group process) #'process-top-level (%process-computation process))
      (setf (%process-computation process) ':begun))
    (process-set-wait process "run" #'true nil nil nil)
    (scheduler-note-deadlines)
    (scheduler-set-clock)
    (setq *turn-start* (time:microsecond-time)
          *base-stack-group* (%process-initial-stack-group process)
          current-process process
          *in-scheduler* fresh-p)
    (stack-group-resume (%process-stack-group process) wait-over-p)))

(defun scheduler-enter ()
  "Returns at the process's next turn, with whether its wait is over."
  (setf (%process-stack-group current-process) current-stack-group)
  (setq *last-process* current-process
        *in-scheduler* t)
  (stack-group-resume scheduler-stack-group nil))

(defun scheduler-call-simple (process wait-over-p)
  (let ((current-process process)
        (form (%process-initial-form process)))
    (setq *examined-process* process)
    (cond (wait-over-p (apply (car form) (cdr form)))
          (t (process-take-interrupts)))
    ;; It keeps nothing that a reset would have to unwind.
    (when (and (eq (%process-computation process) ':due) (eq form (%process-initial-form process)))
      (setf (%process-computation process) ':begun))
    (setq *examined-process* nil)))

(defun scheduler-note-deadlines ()
  "Also says whether any wait must be polled."
  (setq *next-deadline* nil)
  (let ((polled-p nil))
    (dolist (entry active-processes polled-p)
      (let ((deadline (%process-deadline (car entry))))
        (if (%process-polled-p (car entry)) (setq polled-p t))
        (if deadline (setq *next-deadline* (min deadline (or *next-deadline* deadline))))))))

(defun scheduler-idle (idle-since)
  (let* ((polled-p (scheduler-note-deadlines))
         (now (time:microsecond-time))
         (pauses (delq nil (list (and *next-deadline* (- *next-deadline* now))
                                 (and clock-function-list (- *next-clock-call* now))
                                 (and polled-p (poll-interval (- now idle-since)))))))
    (%set-clock nil)
    (%idle *events-seen* (and pauses (apply #'min pauses)))))

;;; The life of a process

(defun process-top-level (start-p)
  "It can be preempted, and so be made to abort, only inside its top level."
  (without-interrupts
    (setq *in-scheduler* nil)
    (%call-at-top-level #'(lambda ()
                            (let ((inhibit-scheduling-flag nil))
                              (process-take-interrupts)
                              (let ((form (%process-initial-form current-process)))
                                (if start-p (apply (car form) (cdr form)))))))
    (selectq (%process-fate current-process)
      (:kill (process-bury current-process))
      (:restart (process-start-over current-process))
      (otherwise (if (eq (%process-computation current-process) ':begun)
                     (process-end-computation current-process "Finished"))))
    (scheduler-enter)))

(defun process-take-interrupts ()
  (do () ((null (%process-interrupts current-process)))
    (let ((call (without-interrupts (pop (%process-interrupts current-process)))))
      (apply (car call) (cdr call)))))

(defun process-suspend (whostate function arguments polled-p deadline)
  "Gives up the processor until the scheduler finds that a function is true."
  (when *in-scheduler*
    (ferror nil "A wait function, a clock function or a simple process cannot wait"))
  (if (plusp (processor-number))
      (processor-wait function arguments polled-p deadline)
    (do ((over-p nil)) (over-p)
      (without-interrupts
        (scheduler-start)
        (process-set-wait current-process whostate function arguments polled-p deadline)
        (setq over-p (scheduler-enter)))
      (process-take-interrupts))))

(defun processor-wait (function arguments polled-p deadline)
  "How a processor other than the first waits. It has no processes, so it sleeps."
  (do ((start (time:microsecond-time))
       (count (%host-event-count) (%host-event-count)))
      ((apply function arguments))
    (let ((now (time:microsecond-time)))
      (%idle count (cond (polled-p (poll-interval (- now start)))
                         (deadline (- deadline now)))))))

(defun poll-interval (idleness)
  "Other processors can end a wait at any moment, so with them the first polls come sooner than a tick."
  (min *longest-poll* (max (if (= (processor-count) 1) *tick* *shortest-poll*) (// idleness *idleness-per-poll*))))

;;; Waiting

(defun process-wait (whostate function &rest arguments)
  "Lets other processes run until a function of some arguments is true. It sees only global bindings."
  (or (apply function arguments)
      (process-suspend whostate function arguments (not (or (eq function 'false) (eq function #'false))) nil))
  nil)

(defun process-allow-schedule ()
  "Gives every other process that can run a turn."
  (when (and (zerop (processor-number))
             (or *scheduler-started* clock-function-list (not (send current-process ':active-p)))
             (not *in-scheduler*))
    (process-suspend "run" #'true nil nil nil))
  nil)

(defun deadline-after (sixtieths)
  (check-arg sixtieths numberp "a number of sixtieths of a second")
  (+ (time:microsecond-time) (fix (* sixtieths *tick*))))

(defun deadline-passed-p (deadline)
  (>= (time:microsecond-time) deadline))

(defun process-sleep (interval &optional (whostate "Sleep"))
  "Waits for some sixtieths of a second."
  (let ((deadline (deadline-after interval)))
    (process-suspend whostate #'deadline-passed-p (list deadline) nil deadline)
    nil))

(defun process-wait-with-timeout (whostate interval function &rest arguments)
  "Like PROCESS-WAIT, but gives up after some sixtieths of a second, and is true only if it did."
  (let ((deadline (and interval (deadline-after interval)))
        (timed-out-p nil))
    (or (apply function arguments)
        (process-suspend whostate
                         #'(lambda ()
                             (setq timed-out-p nil)
                             (or (apply function arguments)
                                 (setq timed-out-p (and deadline (deadline-passed-p deadline)))))
                         nil t deadline))
    timed-out-p))

;;; Sequence breaks

(defun sixtieths-of-turn ()
  (if *turn-start* (// (- (time:microsecond-time) *turn-start*) *tick*) 0))

(defun sequence-break-due-p ()
  "A turn also ends early for input or a deadline, so that a busy process does not make the others late."
  (let ((news-p (not (= (%host-event-count) *events-seen*))))
    (if (memq ':clock *sequence-break-causes*)
        (or news-p
            (>= (sixtieths-of-turn) (%process-quantum current-process))
            (and *next-deadline* (deadline-passed-p *next-deadline*))
            (and clock-function-list (deadline-passed-p *next-clock-call*)))
      (and news-p (memq ':keyboard *sequence-break-causes*)))))

(defun sequence-break ()
  "Called at each tick. One that finds scheduling inhibited leaves the break to a later one."
  (if (and *scheduler-started* (not inhibit-scheduling-flag) (not *in-scheduler*) (sequence-break-due-p))
      (process-allow-schedule)
    (scheduler-set-clock)))

;;; Booting

(defun process-boot ()
  "A saved world has lost every stack, so its processes start from their warm-boot actions."
  (without-interrupts
    (setq current-process initial-process
          *base-stack-group* nil
          *terminal-owner* nil
          *scheduler-started* nil
          *next-deadline* nil
          *next-clock-call* 0)
    (scheduler-start)
    (dolist (process (remq initial-process all-processes))
      (let ((begun-p (%process-computation process))
            (action (%process-warm-boot-action process)))
        (process-end-computation process "Flushed")
        (cond ((not begun-p))
              ((not (send process ':active-p)) (process-start-over process))
              (action (funcall action process)))))
    (dolist (entry active-processes)
      (or (memq (car entry) all-processes) (process-bury (car entry))))
    (process-begin-initial)))

(defun process-warm-boot-restart (process)
  "A warm-boot action: the process starts again from its initial function."
  (send process ':reset))

(defun process-warm-boot-reset (process)
  "A warm-boot action: the process is killed."
  (send process ':kill))

(defun process-begin-initial ()
  (process-end-computation initial-process "run")
  (process-set-wait initial-process "run" #'true nil nil nil)
  (setf (%process-computation initial-process) ':begun)
  (process-change-reasons initial-process (list ':initial) nil))

(unless initial-process
  (setq initial-process (make-instance 'process ':name "Initial Process" ':stack-group %initial-stack-group)
        current-process initial-process)
  (setf (%process-initial-form initial-process) (list 'lisp-top-level))
  (process-begin-initial))

(setq %scheduler-stack-group scheduler-stack-group)
